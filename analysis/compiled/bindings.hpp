#pragma once

#include <fmt/core.h>
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>
#include <unistd.h>

#include <chrono>
#include <cmath>
#include <future>

#include "automata/interrupt.hpp"
#include "automata/isomorphism/identify.hpp"
#include "automata/isomorphism/isomorphism.hpp"
#include "base/text/values.hpp"
#include "formats/reading/reading.hpp"
#include "search/exact/memory_room.hpp"
#include "slowsync/answers.hpp"
#include "slowsync/error.hpp"

namespace slowsync::python {

namespace py = pybind11;

void bind_automaton(py::module_& module);
void bind_matrix_set(py::module_& module);
void bind_sources(py::module_& module);

/// A call of Python's C interface that may take the interpreter's lock. Once Python has begun to exit, that
/// ends a daemon thread by unwinding its stack, and our destructors would abort, or touch objects without the
/// lock. So the thread sleeps until the process ends, as it does by itself from Python 3.14 on.
template <class Call>
auto sleeping_at_exit(Call call) {
  try {
    return call();
  } catch (...) {
    while (true) ::pause();
  }
}

/// Calls a function or a class of a module that is written in Python.
template <class... Arguments>
py::object call_python(const char* module, const char* name, Arguments&&... arguments) {
  const auto result_of = [](auto call) {
    PyObject* const result = sleeping_at_exit(call);
    if (result == nullptr) throw py::error_already_set();
    return py::reinterpret_steal<py::object>(result);
  };
  const py::object function = result_of([&] { return PyImport_ImportModule(module); }).attr(name);
  const py::tuple tuple = py::make_tuple(std::forward<Arguments>(arguments)...);
  return result_of([&] { return PyObject_CallObject(function.ptr(), tuple.ptr()); });
}

/// What a user passes as letters or matrices, through a function of slowsync.plain that checks its shape. It
/// has the limits of a file, so that all that is written can be read.
template <class Part>
std::vector<Part> plain(const char* function, const py::object& value, std::string_view parts) {
  auto lists = call_python("slowsync.plain", function, value).cast<std::vector<Part>>();
  const Place place(parts);
  place.check_limit(lists.size(), max_input_letters, parts);
  if (!lists.empty()) place.check_limit(lists.front().size(), max_input_states, "states");
  return lists;
}

/// Makes a class of slowsync.errors the present exception.
template <class... Arguments>
void set_error(const char* name, Arguments&&... arguments) {
  const py::object error = call_python("slowsync.errors", name, std::forward<Arguments>(arguments)...);
  PyErr_SetObject(py::type::handle_of(error).ptr(), error.ptr());
}

template <class... Arguments>
[[noreturn]] void raise_error(const char* name, Arguments&&... arguments) {
  set_error(name, std::forward<Arguments>(arguments)...);
  throw py::error_already_set();
}

/// The arguments time_limit and memory_limit, as they were given.
using Limit = const py::object&;

inline py::arg_v time_limit() {
  return py::arg("time_limit") = Budget().seconds;
}

inline py::arg_v memory_limit() {
  return py::arg("memory_limit") = Budget().bytes;
}

/// A number above zero, or a text as on the command line.
template <class Parse>
double limit_of(Limit limit, const char* name, const char* forms, Parse parse) try {
  if (py::isinstance<py::str>(limit))
    return static_cast<double>(parse(std::string(py::bytes(limit.attr("encode")("utf-8", "replace")))));
  py::detail::make_caster<double> number;
  if (!py::isinstance<py::bool_>(limit) && number.load(limit, true) && static_cast<double>(number) > 0)
    return number;
  throw InputError(fmt::format("expected {}, not {}", forms, std::string(py::repr(limit))));
} catch (const InputError& error) {
  throw InputError(fmt::format("{}: {}", name, error.what()));
}

/// Only a search that may grow large is worth a look at the cgroup.
[[nodiscard]] inline Budget budget_of(Limit time, Limit memory, bool may_grow = true) {
  const double seconds =
      limit_of(time, "time_limit", R"(seconds above zero, or a text such as "5m")", parse_time_limit);
  const double bytes =
      limit_of(memory, "memory_limit", R"(bytes above zero, or a text such as "4G")", parse_memory_limit);
  const auto wanted = static_cast<std::size_t>(std::min(bytes, 1e18));
  const std::size_t room = may_grow ? memory_room() : wanted;
  if (wanted > room && wanted != Budget().bytes) {
    call_python(
        "warnings", "warn",
        "memory_limit is lowered to what this job's or container's cgroup leaves; give that more memory");
  }
  return {seconds, std::min(wanted, room)};
}

/// search(interrupt), on a thread of its own and without the interpreter's lock, while this one looks out for
/// Ctrl-C. A search that does not heed the interrupt is left to end by itself, so it must own what it uses.
template <class Search>
auto interruptible(Search search) {
  const auto interrupt = std::make_shared<Interrupt>();
  std::packaged_task<decltype(search(*interrupt))()> task(
      [search = std::move(search), interrupt] { return search(*interrupt); });
  auto answer = task.get_future();
  std::thread(std::move(task)).detach();
  const auto is_ready = [&] {
    PyThreadState* const state = PyEval_SaveThread();
    const std::future_status status = answer.wait_for(std::chrono::milliseconds(50));
    sleeping_at_exit([state] { PyEval_RestoreThread(state); });
    return status == std::future_status::ready;
  };
  while (!is_ready()) {
    if (PyErr_CheckSignals() == 0) continue;
    interrupt->set(Interrupt::When::now);
    throw py::error_already_set();
  }
  return answer.get();
}

/// A question that takes an automaton about letters · states^power steps. Below a millisecond, a thread costs
/// more than it gives.
template <int power, class Kind = Automaton, class Question>
auto polynomial(Question question) {
  return [question](const Kind& item) {
    const auto ask = [question](const Kind& asked, [[maybe_unused]] const Interrupt& interrupt) {
      if constexpr (std::is_invocable_v<Question, const Kind&, const Interrupt&>)
        return question(asked, interrupt);
      else
        return question(asked);
    };
    if constexpr (std::is_same_v<Kind, Automaton>) {
      if (static_cast<double>(item.letters()) * std::pow(item.states(), power) < 1e5) return ask(item, {});
    }
    return interruptible(std::bind_front(ask, item));
  };
}

/// A renaming is of states and letters; for a set, of rows and columns alike, and of the matrices.
template <class Kind>
void def_renaming(py::class_<Kind>& type) {
  const auto canonical = [](const Kind& self, const Interrupt& interrupt) {
    return canonical_form(self, interrupt).item;
  };
  const auto is_isomorphic = [](const Kind& self, const Kind& other) {
    return polynomial<4, Kind>(std::bind_front(isomorphic_items, other))(self);
  };
  const auto count = [](const Kind& self) {
    return call_python("math", "prod", polynomial<4, Kind>(canonical_form)(self).automorphisms);
  };
  type.def("canonical", polynomial<4, Kind>(canonical), "Renamed so that isomorphic ones are equal.")
      .def("is_isomorphic", is_isomorphic, py::arg("other"), "Whether a renaming gives the other.")
      .def("automorphisms", count, "How many renamings leave it as it is.")
      .def("families", polynomial<2, Kind>([](const Kind& self) { return families_of(self); }),
           "The names of the built-in families that have it as a member, up to renaming.")
      .def("__eq__", std::equal_to<Kind>(), py::is_operator());
}

}  // namespace slowsync::python
