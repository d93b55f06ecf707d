#include "nerode/tests/formats/reading.hpp"

namespace nerode::test {
namespace {

// The rules start at line 6.
std::string timbuk(const std::string& operators, const std::string& rules) {
  return "Ops " + operators + "\nAutomaton A\nStates p:0 q r\nFinal States q\nTransitions\n" + rules;
}
// The keys that are given stand on line 2, and the transitions start at line 4.
std::string json_automaton(const std::string& keys, const std::string& transitions) {
  return "{\"initial\": [\"p\"], \"final\": [1],\n" + keys + "\n\"transitions\": [\n" + transitions + "]}";
}

TEST_CASE(".ba is read as RABIT reads it, on finite words") {
  check_readings("a.ba", {{"q\na,p->q\nb,q->p\np\n", "b bab", "finite words"},
                          {"% note\na,p->q\n\nq\n", "a"},
                          {"a,p->q\n", "ε a", "all states accept"},
                          {"[1]\na,[1]->1\nb,1->[1 2]\n[1 2]\n", "ab"},
                          {"a, p -> q\nq\n", "a", "to RABIT they are part of it"}});
  check_refusals("a.ba", {{"p\nq\na,p->q\n", 3, "one start state"},
                          {"p\na,p\n", 2, "symbol,source->target"},
                          {"p\n,p->q\n", 2, "symbol,source->target"},
                          {"a,p-1->q\n", 1, "none of , - >"},
                          {"", 0, "no start state"}});
}

TEST_CASE("a state's name is not written where it would declare the file's encoding") {
  const Operands read = read_operands({{"a.ba", "% first\n<?xml encoding=\"none\"\n"}});
  CHECK(write_language(read.languages.front(), read.alphabet, Format::Ba).text == "q0\nq0\n");
}

TEST_CASE("Timbuk's word automata are read, and its tree automata refused") {
  check_readings("a.tmb", {{timbuk("a: 1 b:1 c:1 x:0", "x -> p\nx() -> r\na(p) -> q\nb(r)->q"), "a b"},
                           {timbuk("", "s -> p a(p)\n-> q"), "a"},
                           {timbuk("a:1", "a(p) -> q"), "∅"}});
  check_refusals("a.tmb", {{timbuk("f:2", ""), 1, "arity 2"},
                           {timbuk("", "f(p, q) -> q"), 6, "tree automaton"},
                           {timbuk("x:0 y:0", "x -> p\ny -> q"), 7, "different nullary symbols"},
                           {timbuk("a:1", "a -> p"), 6, "another arity"},
                           {timbuk("a:1 x:0", "a(x) -> q"), 6, "must be a state"},
                           {timbuk("a:1", "p -> q"), 6, "from the state 'p'"},
                           {timbuk("a:1", "a(p) q"), 6, "expected '->'"},
                           {"Ops a:1\n", 1, "expected 'Automaton'"}});
}

TEST_CASE("the JSON form is read") {
  check_readings(
      "a.json",
      {{json_automaton("", R"(["p", null, 0], ["0", "go", 1], [0, 7, "1"])"), "7 <go>"},
       {json_automaton("", R"(["p", {"class": "[a-z]"}, 1])"), "[a-z]"},
       {json_automaton(R"("alphabet": ["a", {"class": "[b-c]"}],)", R"(["p", {"class": "[^a]"}, 1], [1, "b", 0])"),
        "b c"},
       {json_automaton(R"("variables": ["x", "y"],)", R"(["p", "!x", 1])"), "<!x&!y> <!x&y>"}});
  check_refusals("a.json",
                 {{json_automaton("", "[\"p\", ]"), 4, "not JSON"},
                  {"[]", 1, "JSON object"},
                  {"{\"proof\": []}", 0, "certificate"},
                  {"{\"initial\": []}", 0, "'final' is missing"},
                  {json_automaton("\"accepting\": [],", ""), 2, "not known"},
                  {json_automaton("\"final\": [],", ""), 2, "given twice"},
                  {json_automaton("\"states\": 2,", ""), 2, "must hold a list"},
                  {json_automaton("", "[0, \"a\", 1],\n[0, 1]"), 5, "transitions[1]"},
                  {json_automaton("", "[0, \"\", 1]"), 4, "null stands for ε"},
                  {json_automaton("\"states\": [\"p\", 1],", "[0, \"a\", 1]"), 4, "not among the states"},
                  {json_automaton("\"alphabet\": [\"a\"],", "[0, \"b\", 1]"), 4, "not in the declared alphabet"},
                  {json_automaton("\"variables\": [],", "[0, \"x &\", 1]"), 4, "operand is missing"}});
}

}  // namespace
}  // namespace nerode::test
