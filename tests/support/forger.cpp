#include "nerode/tests/support/forger.hpp"

#include <algorithm>

#include "nerode/certificates/model/archive.hpp"
#include "nerode/certificates/model/serialize.hpp"
#include "nerode/tests/support/kept.hpp"
#include "nerode/tests/support/naive.hpp"

namespace nerode::test::forger {
namespace {

// Plenty for a specimen, and it keeps short the forgeries that ask for billions of states.
constexpr double kEffort = 0.005;
constexpr std::size_t kMostBytes = 1500;
constexpr int kForgeriesOfASpecimen = 100;

// Follows the model's serialize() functions, so that no field is missed. Every number, flag, list, optional part and
// variant is a place. It counts them, and changes the one that is chosen.
class FieldChanger {
 public:
  FieldChanger(Random& random, std::size_t chosen) : random_(random), chosen_(chosen) {}

  [[nodiscard]] std::size_t places() const { return places_; }

  template <class T>
  FieldChanger& operator&(const boost::serialization::nvp<T>& field) {
    visit(field.value());
    return *this;
  }

  void visit(std::uint32_t& number) {
    if (!is_chosen()) return;
    const std::array<std::uint32_t, 10> others = {number + 1,
                                                  number - 1,
                                                  number + 1,
                                                  number - 1,
                                                  random_.below(3),
                                                  random_.below(8),
                                                  random_.below(40),
                                                  'a' + random_.below(4),
                                                  kNone - random_.below(2),
                                                  number ^ (1U << random_.below(32))};
    number = random_.pick(others);
  }
  void visit(bool& flag) { flag = flag != is_chosen(); }
  void visit(std::string& text) {
    if (is_chosen()) text = std::string(random_.below(3), 'x');
  }
  template <class T>
  void visit(std::vector<T>& items) {
    if (is_chosen()) rearrange(items);
    for (T& item : items) visit(item);
  }
  template <class T>
  void visit(std::optional<T>& item) {
    if (is_chosen()) item = item ? std::nullopt : std::optional(T{});
    if (item) visit(*item);
  }
  template <class... Types>
  void visit(std::variant<Types...>& choice) {
    if (is_chosen()) select_alternative(choice, random_.below(sizeof...(Types)));
    std::visit([this](auto& item) { this->visit(item); }, choice);
  }
  template <class T>
  void visit(T& item) {
    if constexpr (!std::is_enum_v<T>)
      serialize(*this, item, 0);
    else if (is_chosen())
      item = static_cast<T>(random_.below(names_of(item).size()));
  }

 private:
  bool is_chosen() { return places_++ == chosen_; }

  template <class T>
  void rearrange(std::vector<T>& items) {
    if (items.empty()) return items.resize(1);
    const auto one = items.begin() + random_.below(items.size());
    const auto other = items.begin() + random_.below(items.size());
    switch (random_.below(5)) {
      case 0: items.erase(one); break;
      case 1: items.insert(one, T(*other)); break;
      case 2: items.emplace_back(); break;
      case 3: *one = T(*other); break;
      default: std::iter_swap(one, other);
    }
  }

  Random& random_;
  std::size_t chosen_;
  std::size_t places_ = 0;
};

template <class Part>
void change_a_field(Part& part, Random& random) {
  FieldChanger counter(random, std::numeric_limits<std::size_t>::max());
  counter.visit(part);
  FieldChanger(random, random.below(counter.places())).visit(part);
}

std::vector<Language*> languages_of(Statement& statement) {
  std::vector<Language*> languages;
  for (Language& operand : statement.operands) languages.push_back(&operand);
  if (statement.result) languages.push_back(&*statement.result);
  return languages;
}

// Changes that keep a language well formed, so that the rules get to see them.
void change_language(Language& language, Random& random) {
  auto* automaton = std::get_if<Automaton>(&language);
  if (automaton == nullptr || automaton->states == 0) return change_a_field(language, random);
  const State state = random.below(automaton->states);
  const auto toggle = [&](Numbers& states) {
    if (std::erase(states, state) == 0) states.push_back(state);
  };
  switch (random.below(4)) {
    case 0: return toggle(automaton->starts);
    case 1: return toggle(automaton->accepting);
    case 2:
      automaton->sources.push_back(state);
      automaton->labels.push_back(random.below(automaton->sets.size() + 1) - 1);  // 0 - 1 is kEpsilon
      automaton->targets.push_back(random.below(automaton->states));
      return;
    default:
      for (Numbers* column : {&automaton->sources, &automaton->labels, &automaton->targets})
        if (!column->empty()) column->pop_back();
  }
}

void change_verdict(Statement& statement, Random& random) {
  statement.holds = random.chance(40);
  if (statement.claim == Claim::Accepts) return;
  statement.flaw = statement.holds ? Flaw::None : static_cast<Flaw>(1 + random.below(names_of(Flaw{}).size() - 1));
  if (!is_word_flaw(statement.flaw)) statement.word.clear();
  statement.states.clear();
  if (statement.flaw >= Flaw::Nondeterministic) statement.states.push_back(random.below(4));
  if (statement.flaw == Flaw::EquivalentStates) statement.states.push_back(random.below(6));
}

void change_findings(Partition& partition, Random& random) {
  Finding& finding = *random.pick(std::array{&partition.myhill, &partition.weak_nerode, &partition.nerode});
  finding = {random.chance(50), {}, {}, {}};
  for (Word* word : {&finding.left, &finding.right, &finding.suffix})
    while (!finding.holds && random.chance(45)) word->push_back('a' + random.below(2));
}

void change_statement(Statement& statement, const Statement& donor, Random& random) {
  const std::vector<Language*> languages = languages_of(statement);
  if (languages.empty()) return change_a_field(statement, random);
  if (statement.partition && random.chance(40))
    return random.chance(50) ? change_findings(*statement.partition, random)
                             : change_a_field(*statement.partition, random);
  Language& language = *random.pick(languages);
  switch (random.below(12)) {
    case 0: statement.claim = static_cast<Claim>(random.below(kClaims.size())); return;
    case 1: return change_verdict(statement, random);
    case 2: return std::swap(language, *random.pick(languages));
    case 3: language = random.pick(donor.operands); return;
    case 4: statement.word.push_back('a' + random.below(3)); return;
    case 5:
    case 6:
    case 7: return change_language(language, random);
    default: return change_a_field(statement, random);
  }
}

// Puts the donor's steps after the proof's own, and lets the conclusion draw on all of them.
void splice(std::vector<Step>& steps, const std::vector<Step>& donor) {
  Step last = steps.back();
  steps.pop_back();
  const auto offset = static_cast<std::uint32_t>(steps.size());
  for (Step step : donor) {
    if (std::holds_alternative<rule::Conclusion>(step.witness)) break;
    for (std::uint32_t& premise : step.premises) premise += offset;
    last.premises.push_back(static_cast<std::uint32_t>(steps.size()));
    steps.push_back(std::move(step));
  }
  steps.push_back(std::move(last));
}

// Swaps two steps. The premises follow, so the proof stays valid unless a step comes before one that it needs.
void reorder(std::vector<Step>& steps, std::uint32_t one, std::uint32_t other) {
  std::swap(steps[one], steps[other]);
  for (Step& step : steps)
    for (std::uint32_t& premise : step.premises)
      if (premise == one || premise == other) premise = one + other - premise;
}

void change_proof(Proof& proof, const Proof& donor, Random& random) {
  if (proof.steps.empty()) return change_a_field(proof, random);
  const std::uint32_t index = random.below(proof.steps.size());
  Step& step = proof.steps[index];
  switch (random.below(12)) {
    case 0: proof = donor; return;
    case 1: return splice(proof.steps, donor.steps);
    case 2: step.witness = random.pick(donor.steps).witness; return;
    case 3: return reorder(proof.steps, index, random.below(proof.steps.size()));
    case 4: return change_a_field(step.premises, random);
    case 5: std::ranges::reverse(step.premises); return;
    case 6:
    case 7:
    case 8: return change_a_field(step.witness, random);
    default: return change_a_field(proof, random);
  }
}

Certificate forged_from(Certificate certificate, const Certificate& donor, Random& random) {
  do {
    if (random.chance(60))
      change_statement(certificate.statement, donor.statement, random);
    else
      change_proof(certificate.proof, donor.proof, random);
  } while (random.chance(30));
  return certificate;
}

void judge(const Certificate& accepted, Tally& tally) {
  try {
    if (!naive::is_true(accepted.statement)) tally.false_ones.push_back(accepted);
  } catch (const naive::TooLarge&) {
    ++tally.too_large;
  }
}

// The proof of a question about the same languages is the likeliest to fit.
Certificate donor_for(const Certificate& certificate, Random& random) {
  Statement near = statement(certificate.statement.claim, certificate.statement.alphabet, {});
  for (std::size_t i = 0; i < certificate.statement.operands.size(); ++i)
    near.operands.push_back(random.pick(certificate.statement.operands));
  return random.chance(50) ? prove(near) : specimen(random, static_cast<Claim>(random.below(kClaims.size())));
}

Expression pattern_with_assertion(Random& random) {
  constexpr std::array kAssertions = {"^", "$", "\\b", "\\B", "(?=a)", "(?!b)", "(?<=a)", "(?<!ab)"};
  constexpr std::array kParts = {"", "a", "b?", "[ab]*", "(?:a|bb)"};
  std::string text;
  do {
    text += random.pick(kParts);
    text += random.pick(kAssertions);
  } while (random.chance(25));
  return pattern(text + random.pick(kParts));
}

// Choices in order, edges that are marked, and letters that are doubled.
Expression term_about_matches(Random& random) {
  Expression made = {
      {{{'a', 'b'}}, {{'b', 'c'}}},
      {{Op::Symbols}, {Op::Symbols, 0, 0, 1}, {Op::Marker}, {Op::Marker, 0, 0, 1}, {Op::Marker, 0, 0, 2}}};
  const auto add = [&](const Term& term) {
    made.terms.push_back(term);
    return static_cast<std::uint32_t>(made.terms.size() - 1);
  };
  const auto branch = [&](std::uint32_t term) {
    do {
      term = add({Op::Concat, term, random.pick(std::array{0U, 0U, 1U, 4U})});
    } while (random.chance(50));
    return term;
  };
  const std::uint32_t first = branch(2);
  std::uint32_t root = add({Op::Union, first, branch(3)});
  if (random.chance(50)) root = add({Op::Star, root});
  root = add({Op::Last, add({Op::First, root}), 1, 2, random.chance(80) ? kNone : 0});
  if (random.chance(40)) add({Op::Doubled, root, 0});
  return made;
}

// Right or wrong, and often with a flaw in its states.
Language result_to_judge(const Statement& question, Random& random) {
  constexpr std::array kMakers = {Claim::Minimize, Claim::Determinize, Claim::Connected, Claim::Reduce};
  if (std::holds_alternative<Automaton>(question.operands.front()) && random.chance(60))
    return question.operands.front();
  const Statement remake =
      statement(random.pick(kMakers), question.alphabet, {prove(question).statement.result.value()});
  return prove(remake, {.complete = random.chance(30)}).statement.result.value();
}

}  // namespace

Certificate specimen(Random& random, Claim claim) {
  for (;;) {
    Statement question = random.question(claim);
    if (!question.partition && random.chance(12)) question.operands.front() = pattern_with_assertion(random);
    if (!is_construction(claim) && random.chance(25)) {
      question.operands.back() = random.chance(50) ? term_about_matches(random) : random.combination(2);
      if (random.chance(40)) question.operands.front() = question.operands.back();
    }
    std::vector<Algorithm> algorithms = {Algorithm::Auto};
    if (is_construction(claim) && claim != Claim::Classes && random.chance(40))
      question.result = claim == Claim::ToRegex ? random.expression(2) : result_to_judge(question, random);
    else
      std::ranges::copy(algorithms_for(claim), std::back_inserter(algorithms));
    Certificate certificate = prove(question, {.algorithm = random.pick(algorithms), .complete = random.chance(20)});
    if (encode(certificate).size() <= kMostBytes) return certificate;
  }
}

Tally run(std::uint64_t seed, std::uint64_t count) {
  Random random(seed);
  Tally tally;
  for (std::size_t round = 0; tally.forged < count; ++round) {
    Certificate valid = specimen(random, static_cast<Claim>(round % kClaims.size()));
    const Certificate donor = donor_for(valid, random);
    std::string valid_bytes = encode(valid);
    for (int i = 0; i < kForgeriesOfASpecimen && tally.forged < count; ++i) {
      const std::string bytes = encode(forged_from(valid, donor, random));
      if (bytes == valid_bytes) continue;
      ++tally.forged;
      Verdict verdict = checked(bytes, kEffort);
      tally.limited += verdict.outcome == Outcome::LimitReached ? 1 : 0;
      if (verdict.outcome != Outcome::Verified) continue;
      ++tally.accepted;
      if (verdict.certificate.statement != valid.statement) {
        ++tally.restated;
        judge(verdict.certificate, tally);
      }
      // Going on from what was accepted leads to certificates that no prover would write.
      if (random.chance(25)) {
        valid = std::move(verdict.certificate);
        valid_bytes = bytes;
      }
    }
  }
  return tally;
}

}  // namespace nerode::test::forger
