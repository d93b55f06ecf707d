// For a long run: NERODE_FORGERIES=10000000 NERODE_SEED=2 build/tests/test_checker '[forger]'
#include <iostream>
#include <set>

#include "nerode/tests/checker/forgery.hpp"
#include "nerode/tests/support/forger.hpp"

namespace nerode::test {

TEST_CASE("every random forgery that the checker accepts is true", "[forger]") {
  const std::uint64_t seed = setting("NERODE_SEED", 1);
  const forger::Tally tally = forger::run(seed, setting("NERODE_FORGERIES", 40000));
  std::cout << "seed " << seed << ": " << tally.forged << " forged, " << tally.limited << " stopped at a limit, "
            << tally.accepted << " accepted, " << tally.restated << " accepted with a changed statement, "
            << tally.too_large << " too large for the twin, " << tally.false_ones.size() << " false\n";
  if (!tally.false_ones.empty()) {
    std::cout << summary(tally.false_ones.front().statement) << '\n';
    print_statement(std::cout, tally.false_ones.front().statement);
  }
  CHECK(tally.false_ones.empty());
  // A forger whose work is all rejected, or all beyond the twin, would show nothing.
  CHECK(tally.restated - tally.too_large > tally.forged / 50);
}

TEST_CASE("the forger starts from valid certificates with every rule, flaw and operation", "[specimens]") {
  Random random(1);
  std::set<std::size_t> rules;
  std::set<Flaw> flaws;
  std::set<Op> operations;
  for (std::size_t i = 0; i < 100 * kClaims.size(); ++i) {
    const Certificate specimen = forger::specimen(random, static_cast<Claim>(i % kClaims.size()));
    verifies(Forgery(specimen));
    for (const Step& step : specimen.proof.steps) rules.insert(step.witness.index());
    flaws.insert(specimen.statement.flaw);
    if (const auto* operand = std::get_if<Expression>(&specimen.statement.operands.front()))
      for (const Term& term : operand->terms) operations.insert(term.op);
  }
  CHECK(rules.size() == kRuleNames.size());
  CHECK(flaws.size() == names_of(Flaw{}).size());
  CHECK(operations.size() == names_of(Op{}).size());
}

}  // namespace nerode::test
