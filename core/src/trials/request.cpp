#include "trials/request.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "trials/shared.hpp"
#include "trials/user.hpp"

namespace slowsync {
namespace {

const Study& study_of(const Request& request) {
  for (const Study* const study : studies()) {
    if (std::ranges::count(study->words, request.method) > 0) return *study;
  }
  for (const Study* const study : studies()) {
    if (study->selector != nullptr && request.values.contains(study->selector->name)) return *study;
  }
  const Study* const usual = request.usual_study;
  return usual != nullptr && usual->words.empty() ? *usual : *studies().front();
}

void take_values(const Request& request, Cell& cell) {
  auto values = request.values;
  for (const Parameter* const parameter : parameters_of(request)) {
    const auto given = values.find(parameter->name);
    if (given == values.end() && !parameter->when_missing.empty())
      throw Refusal("method", fmt::format("{} needs {}", cell.method, parameter->when_missing));
    if (given != values.end()) values.emplace(parameter->implies);
    const Value value = given != values.end()
                            ? parameter->parse(given->second, cell.n, std::max(cell.matrices, min_matrices))
                            : parameter->usual;
    if (value != parameter->none() || !parameter->zero.empty()) cell.set(parameter->name, value);
  }
}

/// Gives the cell the hashes of the user's files, which must be any that it came with.
void settle_sources(Cell& cell) {
  const std::vector<std::string> pinned = cell.items(source_hash_field);
  std::vector<std::string> hashes;
  for (const std::string& file : cell.files()) {
    const std::string& hash = find_method(file).hash;  // Any file may hold a method.
    if (hashes.size() < pinned.size() && pinned[hashes.size()] != hash) {
      throw Refusal(source_hash_field,
                    fmt::format("{} has the hash {}, not {}", file, hash, in_quotes(pinned[hashes.size()])));
    }
    hashes.push_back(hash);
  }
  cell.set(source_hash_field, fmt::to_string(fmt::join(hashes, ",")));
}

/// Puts the fields in order, gives them their texts, and makes the key from those. The name of a user's
/// method is no part of it, so that a method gives the same trials in Python and in C++.
void finish_fields(const Request& request, Cell& cell) {
  std::string keyed = fmt::format("n={};method={};matrices={};", cell.n,
                                  is_source_file(cell.method) ? "user" : cell.method, cell.matrices);
  std::vector<Field> fields;
  for (const Parameter* const parameter : parameters_of(request)) {
    if (cell.find(parameter->name) == nullptr) continue;
    const Value& value = cell.find(parameter->name)->value;
    Field field{std::string(parameter->name), value, parameter->decides,
                value == parameter->none() ? std::string(parameter->zero) : text_of(value)};
    if (field.text.empty()) continue;
    if (field.decides <= Decides::distribution) {
      const auto given = request.values.find(field.name);
      field.label = value == parameter->usual ? "" : field.text;
      if (parameter->label != nullptr)
        field.label = parameter->label(value, given != request.values.end() ? given->second : "");
      if (parameter->keyed_if_usual || value != parameter->usual)
        keyed += field.name + '=' + field.text + ';';
    }
    fields.push_back(std::move(field));
  }
  cell.fields = std::move(fields);
  cell.key = 0xcbf29ce484222325;  // FNV-1a. Philox needs keys that differ, not that look random.
  for (const char c : keyed) cell.key = (cell.key ^ static_cast<unsigned char>(c)) * 0x100000001b3;
}

bool can_be_built(const Request& request) try {
  return std::holds_alternative<Cell>(try_to_settle(request));
} catch (const Refusal&) {
  return false;
}

/// The nearest size below and the nearest above that can be built with the same parameters.
std::vector<State> nearest_sizes(const Request& request) {
  std::vector<State> sizes;
  for (const int step : {-1, 1}) {
    Request other = request;
    for (other.n += step; other.n >= 1 && other.n <= max_states; other.n += step) {
      if (!can_be_built(other)) continue;
      sizes.push_back(other.n);
      break;
    }
  }
  return sizes;
}

/// If no size will do, a setting without which this one would.
std::string to_blame(const Request& request) {
  Request without = request;
  without.matrices.reset();
  if (can_be_built(without)) return "matrices";
  std::vector<const Parameter*> parameters = parameters_of(request);
  std::ranges::reverse(parameters);  // A later one has to suit the earlier ones.
  for (const Parameter* const parameter : parameters) {
    const std::string name(parameter->name);
    if ((without = request).values.erase(name) > 0 && can_be_built(without)) return name;
  }
  return "n";
}

}  // namespace

Request request_for(const Cell& cell) {
  Request request{cell.n, cell.method, cell.matrices};
  request.draws_sets = is_source_file(cell.method) && cell.draws == Draws::matrix_sets;
  for (const Field& field : cell.fields) request.values[field.name] = field.text;
  return request;
}

std::string parse_method(std::string_view text) {
  if (is_source_file(text)) return std::string(text.substr(text.rfind('/') + 1));
  std::vector<std::string_view> names;
  for (const Method* const method : methods().built_in()) {
    if (!method->number.empty() && method->number == trimmed(text)) return std::string(method->name);
    names.push_back(method->name);
  }
  for (const Study* const study : studies())
    names.insert(names.end(), study->words.begin(), study->words.end());
  return std::string(names[find_name(text, names, "method")]);
}

std::span<const Parameter* const> all_parameters() {
  static const std::vector<const Parameter*> parameters = [] {
    std::vector<const Parameter*> all;
    const auto add = [&](const auto* owner) {
      for (const Parameter* const parameter : owner->parameters) {
        if (std::ranges::count(all, parameter) == 0) all.push_back(parameter);
      }
    };
    std::ranges::for_each(methods().built_in(), add);
    all.push_back(&set_parameter);
    std::ranges::for_each(studies(), add);
    for (const Parameter& parameter : shared_parameters()) all.push_back(&parameter);
    return all;
  }();
  return parameters;
}

std::vector<const Parameter*> parameters_of(const Request& request) {
  const Study& study = study_of(request);
  std::vector<const Parameter*> parameters;
  if (study.words.empty()) parameters = find_method(request.method).parameters;
  parameters.insert(parameters.end(), study.parameters.begin(), study.parameters.end());
  for (const Parameter& parameter : shared_parameters()) parameters.push_back(&parameter);
  return parameters;
}

Settled try_to_settle(const Request& request) {
  if (request.n < 2) return "it needs two states";
  const Study& study = study_of(request);
  if ((request.n > max_usual_states || request.matrices > max_matrices) &&
      (!study.samples() || !find_method(request.method).has_any_size || request.draws_sets)) {
    return fmt::format("only a sweep of maps, or of your own automata, takes over {} states or {} letters",
                       max_usual_states, max_matrices);
  }
  Cell cell{
      .n = request.n, .method = request.method, .matrices = request.matrices.value_or(0), .study = &study};
  cell.ranking = request.usual_ranking.value_or(std::string(study.usual_ranking));
  take_values(request, cell);
  if (study.words.empty()) {
    const Method& method = find_method(cell.method);
    cell.outcomes = method.outcomes;
    cell.draws = method.draws;
    cell.may_be_partial = method.may_be_partial;
    if (request.draws_sets) {
      cell.outcomes = {Outcome::not_converged};
      std::ranges::copy(WithPrimitivity::outcomes, std::back_inserter(cell.outcomes));
      cell.draws = Draws::matrix_sets;
      cell.may_be_partial = false;
    }
    if (std::string reason = method.settle(cell); !reason.empty()) return reason;
    cell.matrices = std::max(cell.matrices, min_matrices);
  }
  if (std::string reason = study.settle(cell); !reason.empty()) return reason;
  if (cell.find(where_field) != nullptr) {
    const Intersection among(cell.get(where_field));
    if (cell.draws == Draws::matrix_sets && among.needs(Of::automaton))
      return "it draws sets, and --where names a class of automata";
    if (cell.draws == Draws::automata && among.needs(Of::set))
      return "it draws automata, and --where names a class of sets";
    if (!study.samples()) return "--where is for a method that samples; use --class";
    cell.outcomes.push_back(Outcome::outside);
  }
  settle_record(cell);
  settle_sources(cell);
  finish_fields(request, cell);
  return cell;
}

Cell settle(const Request& request) {
  const Settled settled = try_to_settle(request);
  if (const Cell* const cell = std::get_if<Cell>(&settled)) return *cell;
  const std::string message = fmt::format("method {} cannot build n = {}: {}", request.method, request.n,
                                          std::get<std::string>(settled));
  const std::vector<State> sizes = nearest_sizes(request);
  if (sizes.empty()) throw Refusal(to_blame(request), message);
  throw Refusal("n", fmt::format("{}; the nearest it can build: {}", message, fmt::join(sizes, " and ")));
}

}  // namespace slowsync
