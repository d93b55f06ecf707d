#include "nerode/tests/formats/reading.hpp"

namespace nerode::test {
namespace {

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

}  // namespace
}  // namespace nerode::test
