// Lemma: if the letters partition the alphabet and every set in the certificate is a union of letters
// (within the alphabet), then swapping a symbol for another of its letter changes no membership.
// So all rules may reason about words of letters.
#pragma once

#include <set>

#include "nerode/checker/require.hpp"

namespace nerode::checker {

inline void check_set(const SymbolSet& set) {
  require(set.bounds.size() % 2 == 0, "a range of symbols has no end");
  require(std::ranges::adjacent_find(set.bounds, std::greater_equal{}) == set.bounds.end(), "bounds do not increase");
}

inline void check_names(const Alphabet& alphabet) {
  require(alphabet.variables.size() <= kMostVariables, "the alphabet has too many variables");
  require(alphabet.variables.empty() || alphabet.names.empty(), "the alphabet has both names and variables");
  std::set<std::string_view> seen;
  for (const std::string& name : alphabet.variables.empty() ? alphabet.names : alphabet.variables)
    require(seen.insert(name).second, "the alphabet has a name twice");
  require(!seen.contains(""), "the alphabet has an empty name");
  const auto starts_character = [](unsigned char byte) { return (byte & 0xC0U) != 0x80; };
  for (const std::string& name : alphabet.names)
    require(std::ranges::count_if(name, starts_character) > 1, "a symbol's name is not longer than a character");
}

// Confirms that the symbol has a name in the alphabet. Spelling a word out repeats names, so each use is counted.
inline void check_named(const Alphabet& alphabet, Symbol symbol, Meter& meter) {
  const std::size_t bits = alphabet.variables.size();
  const std::size_t named = bits > 0 ? std::size_t{1} << bits : kFirstName + alphabet.names.size();
  require(symbol < named, "symbol {} has no name", symbol);
  meter.hold(8 * symbol_name(alphabet, symbol).size());
}

class Letters {
 public:
  Letters(const Alphabet& alphabet, const std::vector<SymbolSet>& letters, Meter& meter) : meter_(meter) {
    check_names(alphabet);
    check_set(alphabet.symbols);
    if (!alphabet.symbols.bounds.empty()) check_named(alphabet, alphabet.symbols.bounds.back() - 1, meter);
    for (const SymbolSet& letter : letters) {
      check_set(letter);
      require(!letter.bounds.empty(), "letter {} is empty", count());
      for (std::size_t i = 0; i + 1 < letter.bounds.size(); i += 2)
        pieces_.push_back({letter.bounds[i], letter.bounds[i + 1], count()});
      piece_counts_.push_back(static_cast<std::uint32_t>(letter.bounds.size() / 2));
    }
    std::ranges::sort(pieces_, {}, &Piece::begin);
    Numbers joined;  // overlapping pieces make this decrease, so that it differs from the alphabet
    for (const Piece& piece : pieces_) {
      if (!joined.empty() && joined.back() == piece.begin)
        joined.back() = piece.end;
      else
        joined.insert(joined.end(), {piece.begin, piece.end});
    }
    require(joined == alphabet.symbols.bounds, "the letters do not partition the alphabet");
  }

  [[nodiscard]] Letter count() const { return static_cast<Letter>(piece_counts_.size()); }
  // kNone for a symbol outside the alphabet.
  [[nodiscard]] Letter of(Symbol symbol) const {
    const auto piece = first_ending_after(symbol);
    return piece != pieces_.end() && piece->begin <= symbol ? piece->letter : kNone;
  }

  // The letters that make up the set, in order.
  [[nodiscard]] Numbers in(const SymbolSet& set) const {
    check_set(set);
    Numbers letters;
    for (std::size_t i = 0; i + 1 < set.bounds.size(); i += 2) {
      const Symbol begin = set.bounds[i];
      const Symbol end = set.bounds[i + 1];
      for (auto piece = first_ending_after(begin); piece != pieces_.end() && piece->begin < end; ++piece) {
        require(begin <= piece->begin && piece->end <= end, "a set cuts through a range of letter {}", piece->letter);
        letters.push_back(piece->letter);
      }
    }
    const std::size_t pieces_met = letters.size();
    meter_.spend(16 * (1 + set.bounds.size() + pieces_met));
    std::ranges::sort(letters);
    letters.erase(std::unique(letters.begin(), letters.end()), letters.end());
    std::size_t pieces_needed = 0;
    for (const Letter letter : letters) pieces_needed += piece_counts_[letter];
    require(pieces_met == pieces_needed, "a set holds some ranges of a letter and not others");
    meter_.hold(4 * letters.size());
    return {letters.begin(), letters.end()};
  }

 private:
  struct Piece {
    Symbol begin, end;
    Letter letter;
  };
  [[nodiscard]] std::vector<Piece>::const_iterator first_ending_after(Symbol symbol) const {
    return std::ranges::upper_bound(pieces_, symbol, {}, &Piece::end);
  }

  Meter& meter_;
  std::vector<Piece> pieces_;  // the ranges of all letters, in order
  Numbers piece_counts_;
};

}  // namespace nerode::checker
