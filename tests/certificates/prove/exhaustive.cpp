// Every small case: all expressions up to a size on all short words, and all automata of two states.
#include <functional>

#include "nerode/tests/support/catch.hpp"
#include "nerode/tests/support/naive.hpp"
#include "nerode/tests/support/samples.hpp"

namespace nerode::test {
namespace {

// A pattern's text, and its meaning straight from the definitions.
struct Meaning {
  std::string text;
  std::function<bool(std::string_view)> has;
};

bool splits(std::string_view word, const Meaning& head, const std::function<bool(std::string_view)>& tail,
            std::size_t least) {
  for (std::size_t cut = least; cut <= word.size(); ++cut)
    if (head.has(word.substr(0, cut)) && tail(word.substr(cut))) return true;
  return false;
}

bool is_in_star(const Meaning& body, std::string_view word) {  // NOLINT(misc-no-recursion): the word gets shorter
  return word.empty() || splits(
                             word, body, [&](std::string_view rest) { return is_in_star(body, rest); }, 1);
}

// By the number of operations and leaves.
std::vector<std::vector<Meaning>> patterns_up_to(std::size_t size) {
  using Text = std::string_view;
  std::vector<std::vector<Meaning>> sized(size + 1);
  sized[1] = {{"a", [](Text word) { return word == "a"; }},
              {"b", [](Text word) { return word == "b"; }},
              {".", [](Text word) { return word.size() == 1; }},
              {"()", [](Text word) { return word.empty(); }},
              {"[^ab]", [](Text) { return false; }}};
  for (std::size_t n = 2; n <= size; ++n) {
    for (const Meaning& r : sized[n - 1]) {
      sized[n].push_back({'(' + r.text + ")*", [&r](Text word) { return is_in_star(r, word); }});
      sized[n].push_back({"(~(" + r.text + "))", [&r](Text word) { return !r.has(word); }});
      sized[n].push_back(
          {'(' + r.text + "){1,2}", [&r](Text word) { return r.has(word) || splits(word, r, r.has, 0); }});
    }
    for (std::size_t left = 1; left + 1 < n; ++left) {
      for (const Meaning& r : sized[left]) {
        for (const Meaning& s : sized[n - 1 - left]) {
          sized[n].push_back({r.text + s.text, [&r, &s](Text word) { return splits(word, r, s.has, 0); }});
          sized[n].push_back(
              {'(' + r.text + '|' + s.text + ')', [&r, &s](Text word) { return r.has(word) || s.has(word); }});
          sized[n].push_back(
              {'(' + r.text + '&' + s.text + ')', [&r, &s](Text word) { return r.has(word) && s.has(word); }});
        }
      }
    }
  }
  return sized;
}

}  // namespace

TEST_CASE("every small pattern has its meaning on every short word") {
  const std::vector<Word> words = words_up_to("ab", 3);
  std::size_t patterns = 0;
  const auto sized = patterns_up_to(4);
  for (const auto& same_size : sized) {
    for (const Meaning& meaning : same_size) {
      Statement question = statement(Claim::Accepts, letters(2), {pattern(meaning.text)});
      for (const Word& word : words) {
        question.word = word;
        const std::string text(word.begin(), word.end());
        if (proved(question).statement.holds != meaning.has(text)) FAIL(meaning.text << " on '" << text << "'");
      }
      ++patterns;
    }
  }
  CHECK(patterns == 950);
}

TEST_CASE("every automaton of two states is minimised and compared rightly") {
  constexpr std::array<std::string_view, 9> kMoves = {"0a0", "0a1", "0b0", "0b1", "1a0", "1a1", "1b0", "1b1", "0_1"};
  const Language other = pattern("(a|bb)*b?");
  for (const std::string accepting : {"", "0", "1", "0 1"}) {
    for (unsigned chosen = 0; chosen < 1U << kMoves.size(); ++chosen) {
      std::string text = "0|" + accepting + '|';
      for (std::size_t i = 0; i < kMoves.size(); ++i)
        if ((chosen >> i & 1U) != 0) text.append(" ").append(kMoves.at(i));
      CAPTURE(text);
      REQUIRE(naive::is_true(proved(statement(Claim::Minimize, letters(2), {automaton(text)})).statement));
      REQUIRE(naive::is_true(proved(statement(Claim::Include, letters(2), {other, automaton(text)})).statement));
    }
  }
}

}  // namespace nerode::test
