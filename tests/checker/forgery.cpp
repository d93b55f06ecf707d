#include "nerode/tests/checker/forgery.hpp"

#include <numeric>

#include "nerode/certificates/model/archive.hpp"
#include "nerode/tests/support/kept.hpp"
#include "nerode/tests/support/naive.hpp"

namespace nerode::test {

Expression expression(std::vector<Term> terms) { return {{{{'a', 'b'}}, {{'b', 'c'}}}, std::move(terms)}; }

Forgery::Forgery(Claim claim, const std::vector<Operand>& operands) {
  certificate_.statement = statement(claim, letters(2), {});
  for (const Operand& operand : operands) certificate_.statement.operands.push_back(operand.language);
  certificate_.proof.letters = expression({}).sets;
}

Forgery Forgery::with(const std::function<void(Certificate&)>& change) const {
  Forgery copy = *this;
  change(copy.certificate_);
  return copy;
}

Forgery Forgery::over(const Alphabet& alphabet, const std::vector<SymbolSet>& letters) const {
  return with([&](Certificate& own) {
    own.statement.alphabet = alphabet;
    own.proof.letters = letters;
  });
}

Forgery Forgery::result(const Operand& result) const {
  return with([&](Certificate& own) { own.statement.result = result.language; });
}

Forgery Forgery::word(std::string_view ascii) const {
  return with([&](Certificate& own) { own.statement.word = word_of(ascii); });
}

Forgery Forgery::denied(Flaw flaw, const Numbers& states) const {
  return with([&](Certificate& own) {
    own.statement.holds = false;
    own.statement.flaw = flaw;
    own.statement.states = states;
  });
}

Forgery Forgery::terms(const std::vector<Term>& terms) const {
  return with([&](Certificate& own) { own.proof.terms = expression(terms); });
}

Forgery Forgery::step(const Witness& witness, const Numbers& premises) const {
  return with([&](Certificate& own) { own.proof.steps.push_back({premises, witness}); });
}

Forgery Forgery::load(const Numbers& terms) const {
  return with([&](Certificate& own) {
    for (const std::uint32_t term : terms) own.proof.steps.push_back({{}, rule::Load{term}});
  });
}

Forgery Forgery::then(const Witness& witness) const {
  return step(witness, {static_cast<std::uint32_t>(certificate_.proof.steps.size() - 1)});
}

Forgery Forgery::conclude() const {
  Numbers all(certificate_.proof.steps.size());
  std::iota(all.begin(), all.end(), 0);
  return step(rule::Conclusion{}, all);
}

void verifies(const Forgery& forgery) {
  const Verdict verdict = checked(encode(forgery.certificate()));
  CAPTURE(verdict.reason);
  CHECK(verdict.outcome == Outcome::Verified);
  CHECK(naive::is_true(forgery.certificate().statement));
}

// scripts/mutate-checker looks for "was verified" in the output, to tell what a condition is needed for.
static void expect_rejection(const Forgery& forgery, const std::string& reason, const std::string& what) {
  CAPTURE(reason);
  const Verdict verdict = checked(encode(forgery.certificate()));
  INFO((verdict.outcome == Outcome::Verified ? what + " was verified" : ""));
  CHECK(verdict.outcome == Outcome::Rejected);
  CHECK_THAT(verdict.reason, has_text(reason));
}

void rejects(const Forgery& forgery, const std::string& reason) { expect_rejection(forgery, reason, "a forgery"); }

void rejects_lie(const Forgery& forgery, const std::string& reason) {
  expect_rejection(forgery, reason, "a false statement");
  CAPTURE(reason);
  CHECK_FALSE(naive::is_true(forgery.certificate().statement));
}

}  // namespace nerode::test
