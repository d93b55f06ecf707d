// An automaton or an expression of a verified statement, as lines of text.
#pragma once

#include <set>

#include "nerode/checker/describe/spelling.hpp"

namespace nerode::checker {

using Lines = std::vector<std::string>;

inline bool has_twins(const Automaton& automaton) {
  return std::set(automaton.names.begin(), automaton.names.end()).size() < automaton.names.size();
}

inline Lines state_texts(const Automaton& automaton) {
  const bool is_numbered = has_twins(automaton);
  Lines texts;
  for (State state = 0; state < automaton.states; ++state)
    texts.push_back(automaton.names.empty() ? std::to_string(state) : name_text(automaton.names[state]));
  for (State state = 0; state < automaton.states && is_numbered; ++state) texts[state] += '#' + std::to_string(state);
  return texts;
}

// As in a .mata file: the starts, the accepting states, and "source symbol target" in the order of `LC_ALL=C sort`.
inline Lines lines_of(const Automaton& automaton, const Alphabet& alphabet) {
  const Lines states = state_texts(automaton);
  Lines lines = {"%Initial", "%Final"};
  for (const State state : automaton.starts) lines[0] += ' ' + states[state];
  for (const State state : automaton.accepting) lines[1] += ' ' + states[state];
  std::vector<Lines> labels;
  for (const SymbolSet& whole : automaton.sets) {
    const SymbolSet set = cut(whole, alphabet);
    Lines& symbols = labels.emplace_back(size_of(set) > 256 ? Lines{set_text(set, alphabet)} : Lines{});
    for (std::size_t i = 0; i < set.bounds.size() && size_of(set) <= 256; i += 2)
      for (Symbol symbol = set.bounds[i]; symbol < set.bounds[i + 1]; ++symbol)
        symbols.push_back(symbol_text(symbol, alphabet));
  }
  labels.push_back({"ε"});
  std::set<std::string> moves;
  for (std::size_t i = 0; i < automaton.labels.size(); ++i)
    for (const std::string& symbol : labels[std::min<std::size_t>(automaton.labels[i], automaton.sets.size())])
      moves.insert(states[automaton.sources[i]] + ' ' + symbol + ' ' + states[automaton.targets[i]]);
  lines.insert(lines.end(), moves.begin(), moves.end());
  return lines;
}

// Whether a marker may be left in the expression's words. Each pass follows 64 markers.
inline bool has_free_marker(const Expression& expression) {
  std::vector<std::uint64_t> markers;
  for (std::uint32_t pass = 0, last_pass = 0; pass <= last_pass && (pass == 0 || markers.back() == 0); ++pass) {
    markers.clear();
    for (const Term& term : expression.terms) {
      const auto bit = [&](std::uint32_t marker) {
        return has_marker(term.op) && marker / 64 == pass ? 1ULL << marker % 64 : 0;
      };
      const std::uint64_t own = bit(term.number) | (term.op == Op::First ? bit(term.number + 1) : 0);
      const bool erases_all = term.op == Op::Not || term.op == Op::Last || term.op == Op::IfAny;
      const std::uint64_t left = has_left(term.op) && !erases_all ? markers[term.left] : 0;
      const std::uint64_t right = has_right(term.op) && term.op < Op::Minus ? markers[term.right] : 0;
      markers.push_back(term.op == Op::Marker ? own : (left | right) & ~own);
      last_pass = std::max(last_pass, has_marker(term.op) ? term.number / 64 : 0);
    }
  }
  return markers.back() != 0;
}

// A pattern with a line for each of its assertions, and then a line "<N> = ..." for each part that is long or used
// again, so the text stays small.
class PatternText {
 public:
  PatternText(const Expression& expression, const Alphabet& alphabet) : uses_(expression.terms.size()) {
    uses_.back() = 1;
    for (std::size_t i = uses_.size(); i-- > 0;) {
      if (uses_[i] > 0 && has_left(expression.terms[i].op)) ++uses_[expression.terms[i].left];
      if (uses_[i] > 0 && has_right(expression.terms[i].op)) ++uses_[expression.terms[i].right];
    }
    for (const Term& term : expression.terms) {
      const bool is_used = uses_[pieces_.size()] > 0;
      pieces_.push_back(!is_used                 ? Piece{}
                        : term.op == Op::Symbols ? Piece{set_text(expression.sets[term.number], alphabet)}
                                                 : piece_of(term));
    }
    lines.front() = pieces_.back().text;
  }

  Lines lines = {""};

 private:
  enum Binding { kAssertion, kChoice, kBoth, kSequence, kRepeat, kAtom };
  struct Piece {
    std::string text;
    Binding binding = kAtom;
  };

  std::string part(std::uint32_t term, Binding needed) {
    Piece& piece = pieces_[term];
    if (piece.text.size() > (uses_[term] > 1 ? 12U : 160U) || (piece.binding == kAssertion && needed > kAssertion)) {
      const std::string name = '<' + std::to_string(lines.size()) + '>';
      lines.push_back(name + " = " + piece.text);
      piece = {name};
    }
    return piece.binding < needed ? '(' + piece.text + ')' : piece.text;
  }

  Piece joined(const Term& term, Binding sides, const std::string& sign, Binding binding = kBoth) {
    const std::string text = part(term.left, sides) + sign;
    return {text + part(term.right, sides), binding};
  }

  Piece repeated(const Term& term, const std::string& sign) { return {part(term.left, kAtom) + sign, kRepeat}; }
  Piece applied(const Term& term, const std::string& sign) { return {sign + part(term.left, kChoice) + ')', kRepeat}; }

  Piece piece_of(const Term& term) {
    const std::string number = std::to_string(term.number);
    const std::string limit = term.limit == kNone ? "" : std::to_string(term.limit);
    const std::string counts = '{' + number + (limit == number ? "" : ',' + limit) + '}';
    const std::string next = std::to_string(term.number + 1);
    switch (term.op) {
      case Op::Marker: return {"<#" + number + '>'};
      case Op::Star: return repeated(term, "*");
      case Op::Repeat: return repeated(term, counts == "{1,}" ? "+" : (counts == "{0,1}" ? "?" : counts));
      case Op::Not: return applied(term, "~(");
      case Op::Reverse: return applied(term, "<reverse>(");
      case Op::IfAny: return applied(term, "<ε if any>(");
      case Op::Embedded: return {"<automaton " + number + '>'};
      case Op::Union: return joined(term, kChoice, "|", kChoice);
      case Op::Concat: return joined(term, kSequence, "", kSequence);
      case Op::And: return joined(term, kSequence, "&");
      case Op::Minus: return joined(term, kSequence, " except ");
      case Op::First: return applied(term, "<prefer #" + number + " to #" + next + ">(");
      case Op::Last: return joined(term, kSequence, " with its last <#" + number + "> before no <#" + limit + "> as ");
      case Op::Doubled: return joined(term, kSequence, " when doubling ");
      case Op::Assert: {
        std::string text = uses_[term.left] == 1 ? std::move(pieces_[term.left].text) : part(term.left, kAssertion);
        text += "\n  where <#" + number + "> is never as in " + part(term.right, kChoice);
        return {std::move(text), kAssertion};
      }
      default: return {term.op == Op::Eps ? "ε" : "∅"};
    }
  }

  Numbers uses_;
  std::vector<Piece> pieces_;
};

inline Lines lines_of(const Expression& expression, const Alphabet& alphabet) {
  Lines lines = PatternText(expression, alphabet).lines;
  for (std::size_t i = 0; i < expression.automata.size(); ++i) {
    lines.push_back("<automaton " + std::to_string(i) + "> =");
    for (const std::string& line : lines_of(expression.automata[i], alphabet)) lines.push_back("  " + line);
  }
  return lines;
}

}  // namespace nerode::checker
