// What a certificate says. Nothing here is believed until the checker has passed it.
#pragma once

#include <optional>

#include "nerode/certificates/model/language.hpp"

namespace nerode {

// The numbers of all enumerators in the model are part of the stored format: new ones go last.
enum class Claim : std::uint32_t {
  // Questions.
  Equiv,
  Include,
  Empty,
  Universal,
  Accepts,
  // Constructions: the result has the right language, and the properties that traits_of() lists.
  Compile,
  Determinize,
  Minimize,
  Trim,
  Connected,
  Reduce,
  Complement,
  Reverse,
  Star,
  Repeat,
  ToRegex,
  Union,
  Intersect,
  Difference,
  Xor,
  Concat,
  Classes,
};

// Properties that a claim asks of its result, besides the right language.
inline constexpr unsigned kDeterministic = 1;  // at most one start, no ε-move, one move at most for a state and symbol
inline constexpr unsigned kReachable = 2;      // a word leads to every state
inline constexpr unsigned kLive = 4;           // a word leads from every state to acceptance
inline constexpr unsigned kDistinct = 8;       // no two states accept the same words

struct ClaimTraits {
  std::string_view name;
  std::size_t operands;
  std::string_view meaning;  // of the operands A and B and the result R
  unsigned properties = 0;
};

inline constexpr auto kClaims = std::to_array<ClaimTraits>({
    {"equiv", 2, "A and B have the same words"},
    {"include", 2, "every word of A is in B"},
    {"empty", 1, "A has no word"},
    {"universal", 1, "A has every word"},
    {"accepts", 1, "A has the word"},
    {"compile", 1, "R is a DFA for A", kDeterministic},
    {"determinize", 1, "R is a DFA for A", kDeterministic},
    {"minimize", 1, "R is a minimal DFA for A", kDeterministic | kReachable | kDistinct},
    {"trim", 1, "R has the words of A, and all its states are reachable and live", kReachable | kLive},
    {"connected", 1, "R has the words of A, and all its states are reachable", kReachable},
    {"reduce", 1, "R has the words of A"},
    {"complement", 1, "R is the complement of A"},
    {"reverse", 1, "R is the reverse of A"},
    {"star", 1, "R is A*"},
    {"repeat", 1, "R is A+"},
    {"to-regex", 1, "R has the words of A"},
    {"union", 2, "R is the union of A and B"},
    {"intersect", 2, "R is the intersection of A and B"},
    {"difference", 2, "R is A without B"},
    {"xor", 2, "R is the symmetric difference of A and B"},
    {"concat", 2, "R is A followed by B"},
    {"classes", 1, "the states of R are the Nerode classes of A", kDeterministic | kReachable | kDistinct},
});

constexpr const auto& names_of(Claim /*unused*/) { return kClaims; }
constexpr const ClaimTraits& traits_of(Claim claim) { return kClaims.at(static_cast<std::size_t>(claim)); }
constexpr std::string_view name_of(Claim claim) { return traits_of(claim).name; }
constexpr bool is_construction(Claim claim) { return claim >= Claim::Compile; }
constexpr bool asks_for(Claim claim, unsigned property) { return (traits_of(claim).properties & property) != 0; }

// Why a claim does not hold. A claim compares a left and a right language: the two operands, the
// operand and no word (empty), all words and the operand (universal), or what is wanted and the result.
enum class Flaw : std::uint32_t {
  None,
  LeftOnly,          // the word is in the left language only
  RightOnly,         // the word is in the right language only
  Nondeterministic,  // the result's state states[0] has a choice of moves; without a state, it has several starts
  Unreachable,       // no word leads to the result's state states[0]
  Dead,              // no word is accepted from the result's state states[0]
  EquivalentStates,  // states[0] and states[1] accept the same words; result.states stands for the missing moves'
                     // target
};

constexpr auto names_of(Flaw /*unused*/) {
  return std::to_array<std::string_view>(
      {"none", "left-only", "right-only", "nondeterministic", "unreachable", "dead", "equivalent-states"});
}

constexpr bool is_word_flaw(Flaw flaw) { return flaw == Flaw::LeftOnly || flaw == Flaw::RightOnly; }

// Whether a relation on words is of some kind. If not, the words left, right and suffix show why.
struct Finding {
  bool holds = false;
  Word left;
  Word right;
  Word suffix;
  bool operator==(const Finding&) const = default;
};

// Relates two words if they lead the operand, a DFA, to states of the same block.
struct Partition {
  Numbers blocks;  // one for each state, and a last one for the dead state that missing moves lead to
  Finding myhill;
  Finding weak_nerode;
  Finding nerode;
  bool operator==(const Partition&) const = default;
};

struct Statement {
  Claim claim = Claim::Equiv;
  Alphabet alphabet;
  std::vector<Language> operands;
  std::optional<Language> result;      // of a construction
  bool holds = true;                   // the answer to a question; for a construction, whether the result is right
  Flaw flaw = Flaw::None;              // if it does not hold, except for Accepts
  Word word;                           // the word of Accepts, or of a flaw
  Numbers states;                      // the states of a flaw
  std::optional<Partition> partition;  // with Classes
  bool operator==(const Statement&) const = default;
};

template <class Enum>
constexpr std::string_view name_of(Enum value) {
  return names_of(value).at(static_cast<std::size_t>(value));
}

}  // namespace nerode
