// Timbuk's format for tree automata, where it holds a word automaton: "a(p) -> q" is a move, and "x -> q" makes q a
// start.
#include <map>
#include <set>

#include "nerode/formats/timbuk/timbuk.hpp"

namespace nerode::formats {
namespace {

// A name, an arrow or a punctuation mark.
std::string_view first_timbuk_token(std::string_view text) {
  constexpr std::string_view kEnds = " \t():,";
  std::size_t end = 0;
  while (end < text.size() && kEnds.find(text[end]) == std::string_view::npos && !text.substr(end).starts_with("->"))
    ++end;
  return text.substr(0, end > 0 ? end : 1 + std::size_t{text.front() == '-'});
}

class TimbukReader {
 public:
  TimbukReader(std::string_view text, const std::string& name) : builder_(name) {
    for_each_line(text, [&](std::string_view line, std::size_t number) {
      for (line = trimmed(line); !line.empty(); line = trimmed(line)) {
        const std::string_view token = first_timbuk_token(line);
        tokens_.emplace_back(token, number);
        line.remove_prefix(token.size());
      }
    });
  }

  Parsed read() {
    expect("Ops");
    while (!is_section("Automaton")) read_operator();
    expect("Automaton");
    if (peek() != "States" || peek(1) == "States") name();
    expect("States");
    while (!is_section("Final")) {
      declared_states_.insert(peek());
      state();
    }
    expect("Final");
    expect("States");
    while (!is_section("Transitions")) builder_.accept(state());
    expect("Transitions");
    while (at_ < tokens_.size()) read_rule();
    return builder_.finish();
  }

 private:
  [[nodiscard]] std::string_view peek(std::size_t ahead = 0) const {
    return at_ + ahead < tokens_.size() ? tokens_[at_ + ahead].first : "";
  }
  [[nodiscard]] std::size_t line() const {
    return tokens_.empty() ? 0 : tokens_[std::min(at_, tokens_.size() - 1)].second;
  }
  [[nodiscard]] bool is_section(std::string_view word) const {
    return peek().empty() || (peek() == word && peek(1) != ":");
  }
  [[noreturn]] void unexpected(const std::string& wanted) const {
    builder_.fail(line(),
                  "expected " + wanted + (peek().empty() ? " before the end of the file" : ", not " + quote(peek())));
  }

  bool skip(std::string_view token) {
    if (peek() != token) return false;
    ++at_;
    return true;
  }
  void expect(std::string_view token) {
    if (!skip(token)) unexpected(quote(token));
  }
  std::string_view name() {
    if (peek().empty() || peek() == "->" || peek().find_first_of("():,") == 0) unexpected("a name");
    return tokens_[at_++].first;
  }
  State state() {
    const State found = builder_.state(name());
    if (skip(":")) expect("0");
    return found;
  }

  void read_operator() {
    const std::size_t number = line();
    const std::string_view symbol = name();
    expect(":");
    const auto arity = parse_number(peek());
    if (!arity) unexpected("an arity");
    if (*arity > 1)
      builder_.fail(number, "this is a tree automaton: " + quote(symbol) + " has arity " + std::to_string(*arity));
    ++at_;
    arities_[symbol] = *arity;
    if (*arity == 1) builder_.symbol(symbol, number);
  }

  void read_rule() {
    const std::size_t number = line();
    const std::string_view symbol = name();
    std::optional<State> source;
    if (skip("(") && !skip(")")) {
      if (arities_.contains(peek()) && !declared_states_.contains(peek()))
        builder_.fail(number, "the argument " + quote(peek()) + " is a symbol; a rule's argument must be a state");
      source = state();
      if (peek() == ",") builder_.fail(number, "this is a tree automaton: a rule has several arguments");
      expect(")");
    }
    expect("->");
    const State target = state();
    if (!source && declared_states_.contains(symbol) && !arities_.contains(symbol))
      builder_.fail(number, "a rule from the state " + quote(symbol) + " to another state is not read");
    if (arities_.try_emplace(symbol, source ? 1 : 0).first->second != (source ? 1U : 0U))
      builder_.fail(number, quote(symbol) + " is used with another arity than before");
    if (source) return builder_.move(*source, builder_.symbol(symbol, number), target);
    if (!leaf_.empty() && leaf_ != symbol)
      builder_.fail(number, "this is a tree automaton: " + quote(leaf_) + " and " + quote(symbol) +
                                " are different nullary symbols");
    leaf_ = symbol;
    builder_.start(target);
  }

  Builder builder_;
  std::vector<std::pair<std::string_view, std::size_t>> tokens_;
  std::size_t at_ = 0;
  std::map<std::string_view, std::uint32_t> arities_;
  std::set<std::string_view> declared_states_;
  std::string_view leaf_;
};

}  // namespace

Parsed read_timbuk(std::string_view text, const std::string& name) { return TimbukReader(text, name).read(); }

}  // namespace nerode::formats
