// Certificates written step by step, and what the checker must say of them.
#pragma once

#include <functional>

#include "nerode/checker/check.hpp"
#include "nerode/tests/support/catch.hpp"
#include "nerode/tests/support/samples.hpp"

namespace nerode::test {

// A language, or the text of an automaton as automaton() reads it.
struct Operand {
  Operand(const char* text) : language(automaton(text)) {}
  Operand(Automaton written) : language(std::move(written)) {}
  Operand(Expression written) : language(std::move(written)) {}
  Language language;
};

// An expression whose sets 0 and 1 are a and b.
Expression expression(std::vector<Term> terms);

// Each function returns a changed copy. Steps are numbered from 0 in the order of the calls. Terms are numbered through
// the operands, the proof's terms and the result.
class Forgery {
 public:
  // The claim holds, over the symbols a and b, which are the letters 0 and 1.
  Forgery(Claim claim, const std::vector<Operand>& operands);
  explicit Forgery(Certificate certificate) : certificate_(std::move(certificate)) {}

  [[nodiscard]] const Certificate& certificate() const { return certificate_; }
  [[nodiscard]] Forgery with(const std::function<void(Certificate&)>& change) const;

  [[nodiscard]] Forgery over(const Alphabet& alphabet, const std::vector<SymbolSet>& letters) const;
  [[nodiscard]] Forgery result(const Operand& result) const;
  [[nodiscard]] Forgery word(std::string_view ascii) const;
  [[nodiscard]] Forgery denied(Flaw flaw = Flaw::None, const Numbers& states = {}) const;

  [[nodiscard]] Forgery terms(const std::vector<Term>& terms) const;
  [[nodiscard]] Forgery step(const Witness& witness, const Numbers& premises = {}) const;
  // A step for each term.
  [[nodiscard]] Forgery load(const Numbers& terms) const;
  // A step whose only premise is the one before it.
  [[nodiscard]] Forgery then(const Witness& witness) const;
  // From all the steps so far.
  [[nodiscard]] Forgery conclude() const;

 private:
  Certificate certificate_;
};

// The checker verifies it, and the naive twin agrees.
void verifies(const Forgery& forgery);
// The checker rejects it with this text in its reason. For statements that are ill-formed, or true and badly proved.
void rejects(const Forgery& forgery, const std::string& reason);
// The same, and the naive twin finds the statement false.
void rejects_lie(const Forgery& forgery, const std::string& reason);

}  // namespace nerode::test
