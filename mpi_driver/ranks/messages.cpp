#include "ranks/messages.hpp"

#include <boost/archive/binary_iarchive.hpp>
#include <boost/archive/binary_oarchive.hpp>
#include <boost/serialization/array.hpp>
#include <boost/serialization/map.hpp>
#include <boost/serialization/set.hpp>
#include <boost/serialization/string.hpp>
#include <boost/serialization/vector.hpp>
#include <sstream>
#include <stdexcept>

#include "methods/table.hpp"

namespace slowsync {
namespace {

template <class Archive, class... Fields>
void fields(Archive& archive, Fields&... field) {
  static_cast<void>((archive & ... & field));
}

constexpr unsigned bare = boost::archive::no_header | boost::archive::no_codecvt;

template <std::size_t Index = 0>
Message blank_message(std::size_t index) {
  if (index == Index) return Message(std::in_place_index<Index>);
  if constexpr (Index + 1 < std::variant_size_v<Message>) return blank_message<Index + 1>(index);
  throw std::runtime_error("a message of an unknown kind arrived; do all ranks run the same slowsync?");
}

}  // namespace

// Boost.Serialization finds these by their arguments' namespace. The last argument is a class version.

void serialize(auto& archive, Bounds& bounds, unsigned) {
  fields(archive, bounds.lower, bounds.upper);
}

template <class Archive>
void serialize(Archive& archive, Witness& witness, unsigned) {
  State states = witness.automaton.states();
  std::vector<State> targets(witness.automaton.targets().begin(), witness.automaton.targets().end());
  bool from_set = witness.perturbation.has_value();
  Perturbation perturbation = witness.perturbation.value_or(Perturbation());
  fields(archive, witness.trial, states, targets, witness.diameter, witness.score, witness.reset.lower_bound,
         witness.reset.word, witness.fingerprint.value, from_set, perturbation.extra.matrix,
         perturbation.extra.row, perturbation.extra.column, perturbation.permutation_column,
         perturbation.letter_dropped);
  if constexpr (Archive::is_loading::value) {
    witness.automaton = Automaton(states, std::move(targets));
    if (from_set) witness.perturbation = perturbation;
  }
}

void serialize(auto& archive, Tally& tally, unsigned) {
  fields(archive, tally.outcomes, tally.letter_dropped, tally.vacant, tally.witnesses);
  for (Measured& measured : tally.measures) fields(archive, measured.exact, measured.unsolved);
}

template <class Archive>
void serialize(Archive& archive, Cell& cell, unsigned) {
  fields(archive, cell.n, cell.method, cell.matrices, cell.keep, cell.measures, cell.solve_kept, cell.rank_by,
         cell.source);
  if constexpr (Archive::is_loading::value) cell.definition = &find_method(cell.method);
  for (const Parameter* parameter : cell.definition->parameters) {
    bool present = cell.find(parameter->name) != nullptr;
    Value value = present ? *cell.find(parameter->name) : parameter->none();
    std::visit([&](auto& typed) { fields(archive, present, typed); }, value);
    if (Archive::is_loading::value && present) cell.set(parameter->name, std::move(value));
  }
}

void serialize(auto& archive, Order& order, unsigned) {
  fields(archive, order.cell, order.seed, order.trials.first, order.trials.end, order.time_allowed,
         order.bar.score, order.bar.trial);
}

void serialize(auto& archive, Report& report, unsigned) {
  fields(archive, report.tally, report.seconds, report.vector_path, report.failure);
}

void serialize(auto& archive, StopRequest& request, unsigned) {
  fields(archive, request.reason);
}

void serialize(auto& archive, Failure& failure, unsigned) {
  fields(archive, failure.cause, failure.bad_input);
}

void serialize(auto&, Recall&, unsigned) {}

void serialize(auto& archive, Farewell& farewell, unsigned) {
  fields(archive, farewell.hold_up);
}

Order order_for(const Assignment& assignment, const Cell& cell, std::uint64_t seed, const Tally& known) {
  return {cell, seed, assignment.share.trials, assignment.time_allowed, bar_of(known, cell.keep)};
}

std::string pack(const Message& message) {
  std::stringbuf buffer;
  boost::archive::binary_oarchive archive(buffer, bare);
  const std::size_t index = message.index();
  archive << index;
  std::visit([&](const auto& body) { archive << body; }, message);
  return std::move(buffer).str();
}

Message unpack(const std::string& bytes) {
  std::stringbuf buffer(bytes);
  boost::archive::binary_iarchive archive(buffer, bare);
  std::size_t index = 0;
  archive >> index;
  Message message = blank_message(index);
  std::visit([&](auto& body) { archive >> body; }, message);
  return message;
}

}  // namespace slowsync
