#include "nerode/workflows/explain/picture.hpp"

#include "nerode/certificates/prove/result_witnesses.hpp"
#include "nerode/certificates/prove/theory.hpp"
#include "nerode/cli/process/progress.hpp"
#include "nerode/host/programs.hpp"
#include "nerode/workflows/answer/checked.hpp"
#include "nerode/workflows/answer/problem.hpp"

namespace nerode::cli {
namespace {

// The word of a stored certificate, in this alphabet.
Word counterexample_of(const Request& request, Alphabet& alphabet) {
  Store store = open_for_reading(store_path(request));
  const Statement statement = recall(store, store.resolve(request.counterexample), request.effort).statement();
  if (statement.claim != Claim::Accepts && !is_word_flaw(statement.flaw))
    throw UsageError("that certificate has no word");
  Word word;
  for (const Symbol symbol : statement.word) {
    const bool is_character = statement.alphabet.variables.empty() && symbol < kFirstName;
    const Word named =
        is_character ? Word{symbol} : read_word_symbols(symbol_name(statement.alphabet, symbol), alphabet);
    word.insert(word.end(), named.begin(), named.end());
  }
  return word;
}

}  // namespace

formats::Marks marks_of_run(const Automaton& automaton, const Alphabet& alphabet, const Word& word) {
  const WordRun run = nfa_run(alphabet, automaton, word);
  formats::Marks marks;
  for (const auto& step : run.steps) marks.run.push_back(step.second);
  marks.caption = display_word(word, alphabet) + (run.accepted ? " is accepted" : " is not accepted");
  return marks;
}

formats::Marks marks_for(const Request& request, const Automaton& automaton, Alphabet& alphabet) {
  const std::optional<Word> word =
      request.counterexample.empty() ? read_request_word(request, alphabet) : counterexample_of(request, alphabet);
  formats::Marks marks = word ? marks_of_run(automaton, alphabet, *word) : formats::Marks{};
  if (request.classes) {
    if (!is_dfa(alphabet, automaton)) throw UsageError("--classes needs a DFA; determinize this automaton first");
    const Answer minimal = construct(Claim::Minimize, automaton, alphabet, request.proving);
    marks.groups = prover::ResultWitnesses(minimal.certificate).images_of(automaton);
  }
  return marks;
}

std::string render_dot(const std::string& graph, const std::string& format, double seconds) {
  if (!is_installed("dot"))
    throw UsageError("pictures need Graphviz's program dot (the package graphviz); without it, write DOT");
  const InterruptDelay delay;
  const TemporaryFolder folder;
  Finished dot = run_program({"dot", "-T" + format, folder.write("graph.dot", graph)}, seconds);
  if (dot.timed_out) throw ProofTooLarge("Graphviz needs too long for this picture; raise --timeout, or write DOT");
  if (dot.status != 0) throw FormatError("Graphviz failed: " + dot.errors);
  return std::move(dot.output);
}

}  // namespace nerode::cli
