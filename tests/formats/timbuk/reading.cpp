#include "nerode/tests/formats/reading.hpp"

namespace nerode::test {
namespace {

// The rules start at line 6.
std::string timbuk(const std::string& operators, const std::string& rules) {
  return "Ops " + operators + "\nAutomaton A\nStates p:0 q r\nFinal States q\nTransitions\n" + rules;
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

}  // namespace
}  // namespace nerode::test
