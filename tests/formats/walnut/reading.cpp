#include "nerode/tests/formats/reading.hpp"

namespace nerode::test {
namespace {

TEST_CASE("Walnut's automata are read as Walnut reads them") {
  check_readings("a.txt", {{"# ten\nmsd_2\n\n3 0\n1 -> 1\n\n1 1\n0 -> 1\n", "1 10 100"},
                           {"{-1, 1}\n0 0\n* -> 1\n1 1\n", "1 <-1>"},
                           {"lsd_2 {0,2}\n0 0\n1 * -> 1\n1 1\n", "<(1,0)> <(1,2)>"},
                           {"msd_fib\n0 0\n1 -> 1 2\n1 1\n2 0\n0 -> 1\n", "1 10"},
                           {"msd_own\n0 0\n7 -> 1\n1 1\n", "7"},
                           {"msd_2\n0 -1\n", "ε <↦␣-1> <↦␣-1><↦␣-1> <↦␣-1><↦␣-1><↦␣-1>"}});
  const Operands read = read_operands({{"a.txt", "msd_3\n0 1\n"}});
  CHECK(read.alphabet.symbols == SymbolSet{{'0', '3'}});
  check_has(read.readings.at(0), "digits in msd_3");
}

TEST_CASE("what Walnut would not read is refused") {
  check_refusals("a.txt", {{"true\n", 1, "constant"},
                           {"msd_2\n", 0, "no state"},
                           {"msd_2\n0 -> 0\n", 2, "before the first state"},
                           {"msd_2\n0 0\n0 -> 1\n", 3, "never declared"},
                           {"msd_2\n0 0\n0 1\n", 3, "declared twice"},
                           {"msd_2\n0 0\n2 -> 0\n", 3, "not in its track's alphabet"},
                           {"msd_2\n0 0\n0 1 -> 0\n", 3, "each of the 1 tracks"},
                           {"msd_own\n0 0\n* -> 0\n", 3, "not known"},
                           {"msd_300 msd_300\n0 0\n* * -> 0\n", 3, "limit"},
                           {"{0, 1}\n0\n0 -> 0 / 1\n", 2, "transducers"}});
}

}  // namespace
}  // namespace nerode::test
