// Inputs far beyond real use get an answer or a refusal. Their sizes are such that quadratic time would be felt.
#include "nerode/tests/formats/reading.hpp"
#include "nerode/tests/support/samples.hpp"
#include "nerode/tests/support/shell.hpp"

namespace nerode::test {
namespace {

constexpr std::size_t kVeryMany = 100'000;

std::string nested(std::size_t depth, std::string_view open, const std::string& core, std::string_view close) {
  return times(depth, open) + core + times(depth, close);
}

std::string numbered(std::size_t count, const std::string& before, const std::string& after) {
  std::string text;
  for (std::size_t i = 0; i < count; ++i) text += before + std::to_string(i) + after;
  return text;
}

TEST_CASE("patterns have limits") {
  const ReadOptions textbook = {.syntax = Syntax::Textbook};
  check_readings("p.re", {{nested(1000, "(", "a", ")"), "a"},
                          {nested(1000, "(", "a", ")"), "a", "", textbook},
                          {"(?i)[" + times(kVeryMany, "a") + "]", "A a"},
                          {"a|(?i:" + times(kVeryMany / 5, "b\\p{Zl}") + "){0}", "ε a"}});
  check_refusals("p.re", {{nested(kVeryMany, "(", "a", ")"), 1, "column 1001: groups are nested deeper"},
                          {nested(kVeryMany, "(?=", "a", ")"), 1, "limit of 1000"},
                          {nested(kVeryMany, "~(", "a", ")"), 1, "limit of 1000", {.syntax = Syntax::Extended}},
                          {nested(kVeryMany, "(", "a", ")"), 1, "limit of 1000", textbook},
                          {"a{99999999999999999999}", 1, "limit of 65535"},
                          {times(kVeryMany, "[:[.[="), 1, "no closing ]"},
                          {numbered(9999, "[\\pL\\x{f", "}]"), 1, "4 million ranges"},
                          {std::string(4'000'001, 'a'), 1, "limit of 4,000,000"}});
  const Expression huge = pattern("((a{1000}){1000}){1000}");
  CHECK_THROWS_AS(prove(statement(Claim::Empty, letters(1), {huge})), ProofTooLarge);
  CHECK_THROWS_AS(write_language(huge, letters(1), Format::Jflap), TextTooLong);
}

TEST_CASE("a state's number costs no memory") {
  const Operands operands = read_operands({{"a.att", "4000000000 7 a\n7\n"}});
  CHECK(std::get<Automaton>(operands.languages.front()).names == std::vector<std::string>{"4000000000", "7"});
  check_refusals("a.att", {{"0 99999999999999999999999 a\n", 1, "limit of 4294967294"}});
  check_readings("a.jff",
                 {{"<structure><type>fa</type><state id='4000000000'><initial/><final/></state></structure>", "ε"}});
}

TEST_CASE("deep nesting in a file is read or refused") {
  const std::string state = "<type>fa</type><state id='0'><initial/><final/></state>";
  check_readings("a.jff", {{"<structure>" + state + nested(kVeryMany, "<note>", "", "</note>") + "</structure>", "ε"}});
  check_refusals("a.json", {{"{\"comment\": " + nested(kVeryMany, "[", "", "]") + "}", 1, "limit of 100"}});
  const std::string head = "@NFA-bits\n%Initial p\n%Final q\n";
  check_readings("a.mata", {{head + "p " + nested(kVeryMany, "!(", "x", ")") + " q", "x"}});
  const std::string start = "digraph { i [shape=point] i -> p; p [shape=doublecircle]\n";
  check_refusals("a.dot", {{start + nested(kVeryMany, "{", "p", "}") + "}", 2, "limit of 100"},
                           {start + times(kVeryMany, "p -> ") + "p }", 2, "limit of 1000"},
                           {start + times(kVeryMany, "p:n, q -> subgraph s {r} -> ") + "p }", 2, "limit of 1000"},
                           {start + "{" + numbered(9000, "p", " ") + "} -> {" + numbered(9000, "q", " ") + "} }", 2,
                            "1,000,000 edges"},
                           {start + times(kVeryMany, "\"p\" + ") + "\"p\" }", 2, "2000 pieces"},
                           {start + numbered(kVeryMany, "p [a", "=1] ") + "}", 2, "256 different attributes"},
                           {start + std::string(2'000'000, 'p') + "}", 2, "limit of 1 MiB"}});
  check_readings("a.dot", {{start + nested(99, "{", times(1000, "q -> ") + "q [label=a]", "}") + "}", "ε"},
                           {start + "edge [label=a] " + numbered(3000, "q -> r", " ") + "}", "ε"},
                           {start + "p [tooltip=\"" + std::string(kVeryMany, 'x') + "\"] }", "ε"}});
}

TEST_CASE("bit vectors have limits") {
  const std::string head = "@NFA-bits\n%Initial p\n%Final q\n";
  const std::string widest = head + "p " + numbered(30, "a", " & ") + "\\true q\n";
  CHECK(read_operands({{"a.mata", widest}}).alphabet.variables.size() == 30);
  check_refusals("a.mata", {{widest + "p b q", 5, "limit of 30 variables"},
                            {widest + "p a0 q", 5, "limit of 64 million ranges"},
                            {head + "p " + numbered(kVeryMany, "a", "|") + "b q", 4, "limit of 1000"}});
  check_has(outcome({{"a.mata", widest}, pattern_source("a")}), "more than 16 variables");
}

TEST_CASE("huge lines are read or refused") {
  const std::string name(2'000'000, 'q');
  check_readings("a.mata", {{"@NFA\n%Initial " + name + "\n%Final " + numbered(kVeryMany, "q", " ") + name, "ε"},
                            {"@NFA\n%Initial p\n" + numbered(kVeryMany / 2, "%Final !q", "\n"), "ε"}});
  check_readings("a.ba", {{name, "ε"}});
  check_refusals("a.att", {{"0 1 " + times(kVeryMany, "a "), 1, "three to five fields"}});
  check_refusals("a.tmb", {{"Ops " + times(4 * kVeryMany, "a->"), 1, "expected ':'"}});
  check_refusals("a.jff", {{"<structure>" + times(kVeryMany, "&") + "</structure>", 1, "no character"}});
  CHECK(outcome({{"a.att", name}}).size() < 200);
}

TEST_CASE("a file above 2 GiB is refused unread") {
  const Scratch folder;
  folder.write("sparse", "");
  std::filesystem::resize_file(folder.path("sparse"), (std::uintmax_t{2} << 30U) + 1);
  CHECK_THROWS_WITH(file_source(folder.path("sparse")), has_text("limit of 2 GiB"));
}

}  // namespace
}  // namespace nerode::test
