// nerode._core: the library as the Python package calls it. The package, not this module, is the promised interface.
#include <pybind11/functional.h>
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include "nerode/db/sqlite.hpp"
#include "nerode/formats/automata/machine.hpp"
#include "nerode/python/guest.hpp"
#include "nerode/workflows/answer/against.hpp"
#include "nerode/workflows/answer/scripts.hpp"
#include "nerode/workflows/crosscheck/crosscheck.hpp"
#include "nerode/workflows/explain/explanation.hpp"
#include "nerode/workflows/explain/picture.hpp"

namespace py = pybind11;

namespace nerode::python {
namespace {

using namespace workflows;
using Seconds = std::optional<double>;
using Path = std::optional<std::string>;
using Proof = std::shared_ptr<Checked>;

// Raises the class of nerode._errors that fits.
void translate(std::exception_ptr thrown) {
  const char* name = nullptr;
  try {
    std::rethrow_exception(std::move(thrown));
  } catch (const py::builtin_exception&) {
    throw;
  } catch (const py::error_already_set&) {
    throw;
  } catch (const std::exception& fault) {
    const Failure failure = current_failure("out of memory");
    name = std::array{"Rejected", "FormatError", "LimitReached", "Error"}.at(failure.kind);
    if (dynamic_cast<const StoreError*>(&fault) != nullptr) name = "StoreError";
    PyErr_SetString(py::module_::import("nerode._errors").attr(name).ptr(), display_text(failure.message).c_str());
  }
}

Store opened(const std::string& path, const Cancellation& cancellation) {
  cancellation.check();
  Store store(path);
  store.connection().hurry_when([&] { return cancellation.should_stop(); });
  return store;
}

void keep_in(const Path& path, const Checked& answer, const Cancellation& cancellation) {
  if (!path) return;
  Store store = opened(*path, cancellation);
  keep(store, answer);
}

Claim claim_called(const std::string& name) {
  if (const std::optional<Claim> claim = claim_named(name)) return *claim;
  throw std::invalid_argument(formats::quote(name) + " is not a question or a construction, such as equiv or minimize");
}

std::pair<Proof, std::vector<std::string>> ask(const std::string& claim, Question question, const Path& store,
                                               Seconds seconds) {
  question.claim = claim_called(claim);
  return awaited(seconds, [question = std::move(question), store](const Cancellation& cancellation) mutable {
    const ProveOptions options = question.proving = cancellation.watching(question.proving);
    Problem problem = read_problem(std::move(question));
    std::vector<std::string> notes = std::move(problem.notes);
    const Proof answer = std::make_shared<Checked>(solve(std::move(problem), options, cancellation));
    keep_in(store, *answer, cancellation);
    return std::pair(answer, std::move(notes));
  });
}

using Model = std::vector<std::pair<std::string, Word>>;

std::vector<std::pair<Proof, Model>> solve_all(const Source& script, const ProveOptions& options, const Path& store,
                                               Seconds seconds) {
  return awaited(seconds, [script, options, store](const Cancellation& cancellation) {
    std::vector<std::pair<Proof, Model>> answers;
    solve_script(script, {}, cancellation.watching(options), cancellation, [&](Response response) {
      if (!response.limit.empty()) throw ProofTooLarge(response.limit);
      if (response.status.empty()) return;
      keep_in(store, response.proofs.front(), cancellation);
      Model& model =
          answers.emplace_back(std::make_shared<Checked>(std::move(response.proofs.front())), Model{}).second;
      for (const ModelEntry& entry : response.model) model.emplace_back(entry.name, entry.value);
    });
    return answers;
  });
}

Proof verified(const Source& file, const std::optional<Question>& against, double effort, const Path& store,
               Seconds seconds) {
  return awaited(seconds, [=](const Cancellation& cancellation) {
    Proof answer = std::make_shared<Checked>(verify(file.bytes, file.name, effort));
    if (const auto mismatch =
            against ? mismatch_of(answer->statement(), against->operands, against->reading) : std::nullopt)
      throw NotVerified(Failure::Rejected, "the certificate is valid, but " + *mismatch);
    keep_in(store, *answer, cancellation);
    return answer;
  });
}

// The result as JSON for nerode.Automaton, or as a pattern for this engine.
std::string result_text(const Proof& answer, Syntax syntax, bool unicode_flag) {
  return awaited({}, [=](const Cancellation& /*cancellation*/) {
    const Statement& statement = answer->statement();
    const Format format = std::holds_alternative<Automaton>(statement.result.value()) ? Format::Json : Format::Pattern;
    return write_language(*statement.result, statement.alphabet, format,
                          {.syntax = syntax, .unicode_flag = unicode_flag})
        .text;
  });
}

// Nothing if it is large, or Graphviz is missing.
std::optional<std::string> drawn(Language language, const Alphabet& alphabet, const Word* word,
                                 const Observer& observer) {
  constexpr State kMostStates = 200;
  constexpr double kSeconds = 10;
  if (std::holds_alternative<Expression>(language))
    language =
        construct(Claim::Minimize, language, alphabet, {.max_states = 50 * kMostStates}).statement().result.value();
  const auto& automaton = std::get<Automaton>(language);
  if (automaton.states > kMostStates || !host::is_installed("dot")) return std::nullopt;
  const formats::Marks marks = word != nullptr ? marks_of_run(automaton, alphabet, *word) : formats::Marks{};
  return render_dot(formats::draw_dot(automaton, alphabet, marks), "svg", kSeconds, observer);
}

// The result, or else an operand: the one that accepts the word, with its run.
std::optional<std::string> picture(const Proof& answer) {
  return awaited({}, [=](const Cancellation& cancellation) {
    const Statement& statement = answer->statement();
    const bool has_word = statement.claim == Claim::Accepts || is_word_flaw(statement.flaw);
    return drawn(statement.result.value_or(statement.flaw == Flaw::RightOnly ? statement.operands.back()
                                                                             : statement.operands.front()),
                 statement.alphabet, has_word ? &statement.word : nullptr, cancellation);
  });
}

void define_options(py::module_& module) {
  const auto define_enum = [&]<class Enum>(const char* name, Enum /*unused*/, std::string_view values) {
    py::enum_<Enum> defined(module, name);
    int number = 0;
    for (const std::string_view value : formats::split_words(values))
      defined.value(std::string(value).c_str(), static_cast<Enum>(number++));
  };
  std::string formats;
  for (const std::string_view name : names_of(Format{})) formats.append(name) += ' ';
  define_enum("Format", Format{}, formats);
  define_enum("Syntax", Syntax{}, "pcre extended textbook python javascript java go rust ruby posix xsd");
  define_enum("Compare", Compare{}, "words match groups");
  define_enum("Labels", Labels{}, "auto list string formula");
  define_enum("Columns", Columns{}, "auto acceptor pairs");
  define_enum("Machine", Machine{}, "none mealy moore");
  define_enum("Algorithm", Algorithm{}, "auto product structural table-filling elimination closure arden");
  define_enum("Specimens", Specimens{}, "dfa nfa any");

  py::class_<Source>(module, "Source").def(py::init([](std::string name, const py::bytes& bytes, bool is_pattern) {
    return Source{std::move(name), bytes, is_pattern};
  }));
  module.def("file_source", [](const std::string& path) {
    return awaited({}, [path](const Cancellation& /*cancellation*/) { return file_source(path); });
  });
  py::class_<ReadOptions>(module, "Reading")
      .def(py::init())
      .def_readwrite("format", &ReadOptions::format)
      .def_readwrite("syntax", &ReadOptions::syntax)
      .def_readwrite("syntaxes", &ReadOptions::syntaxes)
      .def_readwrite("flags", &ReadOptions::flags)
      .def_readwrite("compare", &ReadOptions::compare)
      .def_readwrite("labels", &ReadOptions::labels)
      .def_readwrite("columns", &ReadOptions::columns)
      .def_readwrite("machine", &ReadOptions::machine)
      .def_readwrite("search", &ReadOptions::search)
      .def_readwrite("bytes", &ReadOptions::bytes)
      .def_readwrite("symbol_codes", &ReadOptions::symbol_codes)
      .def_readwrite("alphabet", &ReadOptions::alphabet)
      .def_readwrite("encoding", &ReadOptions::encoding)
      .def_readwrite("encode_pairs", &ReadOptions::encode_pairs)
      .def_readwrite("start", &ReadOptions::starts)
      .def_readwrite("accepting", &ReadOptions::accepting)
      .def_readwrite("all_accepting", &ReadOptions::all_accepting)
      .def_readwrite("none_accepting", &ReadOptions::none_accepting)
      .def_readwrite("let", &ReadOptions::named);
  py::class_<ProveOptions>(module, "Proving")
      .def(py::init())
      .def_readwrite("algorithm", &ProveOptions::algorithm)
      .def_readwrite("shortest", &ProveOptions::shortest)
      .def_readwrite("complete", &ProveOptions::complete)
      .def_readwrite("max_states", &ProveOptions::max_states);
  py::class_<Question>(module, "Question")
      .def(py::init([](std::vector<Source> operands, std::optional<Source> result, std::optional<Source> partition,
                       const std::optional<std::pair<std::string, std::vector<std::string>>>& word, ReadOptions reading,
                       ProveOptions proving) {
        return Question{
            Claim::Equiv,         std::move(operands),
            std::move(result),    word ? std::optional(WordText{word->first, false, word->second}) : std::nullopt,
            std::move(partition), std::move(reading),
            std::move(proving)};
      }));
}

void define_answers(py::module_& module) {
  py::class_<Checked, Proof>(module, "Proof")
      .def_property_readonly("id", &Checked::id)
      .def_property_readonly("holds", [](const Checked& own) { return own.statement().holds; })
      .def_property_readonly("certificate", [](const Checked& own) { return py::bytes(own.bytes); })
      .def_property_readonly("has_result", [](const Checked& own) { return own.statement().result.has_value(); })
      .def("text", [](const Proof& own) { return awaited({}, [own](const Cancellation&) { return one_line(*own); }); })
      .def("json",
           [](const Proof& own) {
             return awaited(
                 {}, [own](const Cancellation&) { return json_text(present(*own, is_judgement(*own), true).json); });
           })
      .def("explain", [](const Proof& own,
                         bool full) { return awaited({}, [=](const Cancellation&) { return explain(*own, full); }); })
      .def("result", result_text)
      .def("picture", picture);
  module.def("ask", ask);
  module.def("solve", solve_all);
  module.def("verify", verified);
  module.def("exchange_name", [](std::string input, std::string output) {
    return formats::exchange_name({std::move(input), std::move(output)});
  });
  module.def("draw", [](const Source& source) {
    return awaited({}, [source](const Cancellation& cancellation) {
      const Operands read = read_operands({source});
      return drawn(read.languages.front(), read.alphabet, nullptr, cancellation);
    });
  });
}

void define_store(py::module_& module) {
  module.def("create_store", [](const std::string& path) {
    run_and_wait({}, [path](const Cancellation& cancellation) { opened(path, cancellation); });
  });
  module.def("load", [](const std::string& path, const std::string& id, double effort) {
    return awaited({}, [=](const Cancellation&) {
      Store store = open_for_reading(path);
      return std::make_shared<Checked>(recall(store, store.resolve(id), effort));
    });
  });
  module.def("ids", [](const std::string& path) {
    return awaited({}, [=](const Cancellation&) {
      std::vector<std::string> ids;
      open_for_reading(path).log({}, [&](const LogEntry& entry) { ids.push_back(display_text(entry.id)); });
      return ids;
    });
  });
  module.def("audit", [](const std::string& path, double effort) {
    return awaited({}, [=](const Cancellation& cancellation) {
      std::vector<std::pair<std::string, std::string>> faults;
      const ScanCounts counts = open_for_reading(path).audit(
          {.effort = effort,
           .on_progress = [&](std::size_t /*done*/, std::size_t /*total*/) { cancellation.check(); },
           .on_fault =
               [&](const std::string& subject, const std::string& cause) {
                 faults.emplace_back(display_text(subject), display_text(cause));
               }});
      return std::tuple(counts.valid, counts.invalid, counts.unknown, faults);
    });
  });
}

// The function takes the operands as JSON and the word. It gives the verdict, the result, and what went wrong, if
// anything.
using Function =
    std::function<std::tuple<bool, std::string, std::string>(std::vector<std::string>, std::vector<std::string>)>;

// The function must run on the caller's thread, and so this does too. Each of its inputs is small.
py::list crosscheck_function(const std::string& claim, const Function& function, std::optional<Specimens> inputs,
                             std::size_t count, std::uint64_t seed, const ProveOptions& proving, const Path& path) {
  const ToolOptions options{
      .exchange = Format::Json, .function = [&](const ToolInput& input) {
        std::vector<std::string> files;
        for (const Source& file : input.files) files.push_back(file.bytes);
        const auto [holds, result, fault] = function(files, word_json(input.statement.word, input.statement.alphabet));
        return ToolOutput{fault.empty() ? ToolOutput::Answered : ToolOutput::Crashed, holds, result, fault};
      }};
  const Cancellation never;
  std::vector<std::pair<ToolFailure, Proof>> failures;
  {
    const py::gil_scoped_release unlocked;
    const Claim asked = claim_called(claim);
    if (asked == Claim::Classes) throw std::invalid_argument("classes has no result to judge");
    CrosscheckOutcome outcome =
        crosscheck(Tool(options, asked, never), asked,
                   {.specimens = inputs, .count = count, .seed = seed, .proving = proving, .jobs = 1}, never);
    if (outcome.unknown > 0 && outcome.failures.empty())
      throw ProofTooLarge(counted(outcome.unknown, "case") + " could not be judged within the limits");
    for (ToolFailure& failure : outcome.failures) {
      const Proof proof = std::make_shared<Checked>(
          verify(db::unpack(failure.record), "a refutation", std::numeric_limits<double>::infinity()));
      proof->record = failure.record;
      keep_in(path, *proof, never);
      failures.emplace_back(std::move(failure), proof);
    }
  }
  py::list found;
  for (const auto& [failure, proof] : failures) {
    std::vector<std::string> files;
    for (const Source& file : failure.inputs) files.push_back(file.bytes);
    found.append(py::make_tuple(failure.kind == ToolFailure::Refuted, failure.reason, files, failure.count, proof));
  }
  return found;
}

}  // namespace
}  // namespace nerode::python

PYBIND11_MODULE(_core, module) {
  using namespace nerode::python;
  py::register_local_exception_translator(translate);
  py::module_::import("atexit").attr("register")(py::cpp_function(wait_for_stragglers));
  define_options(module);
  define_answers(module);
  define_store(module);
  module.def("crosscheck", crosscheck_function);
}
