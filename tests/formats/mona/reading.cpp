#include "nerode/tests/formats/reading.hpp"
#include "nerode/tests/support/samples.hpp"
#include "nerode/tests/support/shell.hpp"

namespace nerode::test {
namespace {

// Its nodes start on line 9.
std::string mona_file(const std::string& nodes) {
  return "MONA DFA\nnumber of variables: 2\nvariables: A B\nstates: 3\ninitial: 0\nfinal: 0 1 -1\nbehaviour: 0 3 "
         "3\nbdd:\n" +
         nodes;
}

TEST_CASE("MONA's decision diagrams are read as formulas") {
  check_readings("a.dfa", {{mona_file("0 3 1\n1 2 3\n-1 1 0\n-1 2 0\nend\n"), "<A&!B>", "don't-care"}});
  check_refusals("a.dfa", {{mona_file("0 3 1\n1 2 3\n-1 1 0\n-1 2 0\n"), 0, "cut off"},
                           {mona_file("0 3 1\n0 2 3\n-1 1 0\n-1 2 0\nend\n"), 10, "must increase"},
                           {mona_file("0 3 1\n1 2 4\n-1 1 0\n-1 2 0\nend\n"), 10, "below 4"},
                           {mona_file("0 3 1\n1 2 3\n-1 3 0\n-1 2 0\nend\n"), 11, "below 3"},
                           {"MONA GTA\n", 1, "tree automaton"}});
}

TEST_CASE("MONA's exports and pictures mean what its formulas do") {
  // MONA's first symbol holds its Boolean variables, and each further one is a position.
  const std::string start = "@NFA-bits\n%Initial s\n%Final q\ns track1 | !track2 | true p\n";
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"track1 sub track2", "%Final p\np !track1 | track2 p\n"},
      {"ex1 x: x in track1 & x + 1 in track2", "p true p\np track1 r\nr track2 q\nq true q\n"}};
  for (const auto& [formula, moves] : cases) {
    const Scratch scratch;
    scratch.write("a.mona", "var2 track1, track2;\n" + formula + ";\n");
    scratch.write("b.mona", "var2 track1, track2;\nexport(\"a.dfa\", " + formula + ");\n");
    REQUIRE(scratch.run("mona -gw a.mona > a.dot && mona -q b.mona").status == 0);
    for (const std::string file : {"a.dot", "a.dfa"}) {
      Operands read = read_operands({file_source(scratch.path(file)), {"wanted.mata", start + moves}});
      INFO(formula << " in " << file);
      CHECK(proved(statement(Claim::Equiv, read.alphabet, read.languages)).statement.holds);
    }
    check_has(outcome({file_source(scratch.path("a.dot")), {"b.mata", "@NFA-bits\np A p\n"}}),
              "do not name their tracks");
  }
}

}  // namespace
}  // namespace nerode::test
