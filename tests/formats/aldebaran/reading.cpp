#include "nerode/tests/formats/reading.hpp"

namespace nerode::test {
namespace {

TEST_CASE("an Aldebaran file is the set of its traces") {
  check_readings("a.aut", {{"des (1, 3, 4)\n(1, \"f(x, y)\", 0)\n(0, i, 2)\n( 2 , b , 3 )\n", "ε <f(x,␣y)> <f(x,␣y)>b"},
                           {"des(0,2,3)\n(0,\"tau\",1)\n(1,\"a\",2)\n", "ε a"},
                           {"des (0, 0, 2)\n(0, a, 1)\n", "ε a", "counts 0 moves"}});
  check_refusals("a.aut", {{"des (0, 2, 2)\n(0, a, 1)\n", 0, "cut off"},
                           {"des (0, 1)\n", 1, "first line"},
                           {"des (0, 1, 2)\n(0, a, 2)\n", 2, "below 2"},
                           {"des (0, 1, 2)\n(0, a)\n", 2, "a move is"},
                           {"des (0, 1, 3)\n(0, a, 1 1/2 2)\n", 2, "probabilities"}});
}

}  // namespace
}  // namespace nerode::test
