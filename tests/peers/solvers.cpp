// The reader of SMT-LIB against z3 and cvc5. Each has known faults, so a verdict must have one of them on its side.
#include "nerode/tests/support/workplace.hpp"

namespace nerode::test {

TEST_CASE("z3 and cvc5 do not both contradict a verdict") {
  const Workplace here;
  here.write("both.sh", R"(one=$(z3 -T:3 "$1"); other=$(cvc5 --strings-exp --tlimit 3000 "$1")
    if [ "$one" = "$other" ]; then echo "$one"; else echo unknown; fi)");
  const Json outcome = here.ask("crosscheck solve --command 'sh both.sh {in}' --count 200 --timeout 30");
  CHECK(outcome["cases"] == 200);
}

TEST_CASE("the known faults of z3 4.8.12 and cvc5 1.0.3 are found, and other versions are checked without a crash") {
  const Workplace here;
  for (const auto& [tool, version, sign] : {std::tuple{"z3", "4.8.12", "re.range"}, {"cvc5", "1.0.3", " 0) "}}) {
    const Json outcome =
        Json::parse(here.run(std::string("nerode crosscheck solve --count 300 --timeout 2 --json --tool ") + tool).out);
    CHECK(outcome["cases"] == 300);
    CHECK_THAT(outcome["failures"].dump(), !has_text("(re.none)"));
    if (here.said(std::string(tool) + " --version").find(version) != std::string::npos)
      CHECK_THAT(outcome["failures"].dump(), has_text(sign));
  }
}

}  // namespace nerode::test
