#include "nerode/tests/formats/patterns/pcre_twin.hpp"

#include "nerode/formats/text/symbol_sets.hpp"
#include "nerode/formats/text/text.hpp"
#include "nerode/formats/write.hpp"
#include "nerode/tests/support/samples.hpp"

namespace nerode::test {
namespace {

PCRE2_SPTR code_units(const std::string& text) { return reinterpret_cast<PCRE2_SPTR>(text.c_str()); }

State successor(const Automaton& dfa, State state, Symbol symbol) {
  for (std::size_t i = 0; i < dfa.sources.size(); ++i)
    if (dfa.sources[i] == state && formats::contains(dfa.sets[dfa.labels[i]], symbol)) return dfa.targets[i];
  return kNone;
}

}  // namespace

Pcre::Pcre(const std::string& pattern, const ReadOptions& options) : bytes_(options.bytes) {
  // The optimisations are meant to change no answer, but in corners they do.
  std::uint32_t flags = PCRE2_NO_AUTO_POSSESS | PCRE2_NO_START_OPTIMIZE | PCRE2_NO_DOTSTAR_ANCHOR;
  if (!options.bytes) flags |= PCRE2_UTF;
  if (!options.search) flags |= PCRE2_ANCHORED | PCRE2_ENDANCHORED;
  int error = 0;
  PCRE2_SIZE offset = 0;
  code_.reset(pcre2_compile(code_units(pattern), pattern.size(), flags, &error, &offset, nullptr));
  match_.reset(pcre2_match_data_create(1, nullptr));
  std::array<PCRE2_UCHAR, 200> message{};
  if (!code_)
    error_.assign(message.begin(), message.begin() + pcre2_get_error_message(error, message.data(), message.size()));
}

std::optional<bool> Pcre::matches(const Word& word) const {
  std::string text;
  for (const Symbol symbol : word) text += bytes_ ? std::string(1, static_cast<char>(symbol)) : formats::utf8(symbol);
  const int result = pcre2_match(code_.get(), code_units(text), text.size(), 0, 0, match_.get(), nullptr);
  return result < PCRE2_ERROR_NOMATCH ? std::nullopt : std::optional(result >= 0);
}

SymbolSet Pcre::characters() const {
  static const std::string kAll = [] {
    std::string text;
    formats::for_each_symbol(formats::all_characters(), [&](Symbol symbol) { text += formats::utf8(symbol); });
    return text;
  }();
  const auto character_at = [](std::size_t offset) {
    std::string_view rest = std::string_view(kAll).substr(offset);
    return rest.empty() ? formats::kLastCharacter + 1 : formats::take_character(rest);
  };
  SymbolSet set;
  const PCRE2_SIZE* found = pcre2_get_ovector_pointer(match_.get());
  for (std::size_t at = 0;
       pcre2_match(code_.get(), code_units(kAll), kAll.size(), at, PCRE2_NO_UTF_CHECK, match_.get(), nullptr) >= 0;
       at = found[1])
    set.bounds.insert(set.bounds.end(), {character_at(found[0]), character_at(found[1])});
  return formats::intersect(set, formats::all_characters());
}

std::string disagreement(const Operands& operands, const Pcre& pcre, std::size_t length) {
  const auto dfa = std::get<Automaton>(
      prove(statement(Claim::Compile, operands.alphabet, operands.languages)).statement.result.value());
  std::vector<std::pair<Word, State>> runs = {{{}, dfa.starts.empty() ? kNone : dfa.starts.front()}};
  for (std::size_t i = 0; i < runs.size(); ++i) {
    const Word word = runs[i].first;
    const State state = runs[i].second;
    const bool accepts = std::ranges::count(dfa.accepting, state) > 0;
    const std::optional<bool> matches = pcre.matches(word);
    if (!matches) break;
    if (*matches != accepts)
      return (accepts ? "only Nerode matches " : "only PCRE2 matches ") + display_word(word, operands.alphabet);
    if (word.size() == length) continue;
    formats::for_each_symbol(operands.alphabet.symbols, [&](Symbol symbol) {
      runs.emplace_back(word, successor(dfa, state, symbol)).first.push_back(symbol);
    });
  }
  return "";
}

}  // namespace nerode::test
