#include "nerode/formats/dot/guards.hpp"

#include "nerode/formats/automata/formula.hpp"
#include "nerode/formats/text/text.hpp"

namespace nerode::formats {
namespace {

std::string respelled(std::string_view label) {
  constexpr auto kSpellings = std::to_array<std::pair<std::string_view, std::string_view>>({{"&&", "&"},
                                                                                            {"∧", "&"},
                                                                                            {"/\\", "&"},
                                                                                            {"||", "|"},
                                                                                            {"∨", "|"},
                                                                                            {"~", "!"},
                                                                                            {"¬", "!"},
                                                                                            {"⊤", "1"},
                                                                                            {"⊥", "0"},
                                                                                            {"&", " & "},
                                                                                            {"|", " | "},
                                                                                            {"!", " ! "},
                                                                                            {"(", " ( "},
                                                                                            {")", " ) "}});
  std::string spaced(label);
  for (const auto& [from, to] : kSpellings) spaced = replace_all(std::move(spaced), from, to);
  std::string text;
  for (const std::string_view token : split_words(spaced)) {
    const std::string word = lowercase(token);
    text += text.empty() ? "" : " ";
    if (word == "1" || word == "true" || word == "0" || word == "false")
      text += word == "1" || word == "true" ? "true" : "false";
    else if (word == "and" || word == "or" || word == "not")
      text += word == "not" ? '!' : (word == "and" ? '&' : '|');
    else
      text += token;
  }
  return text;
}

}  // namespace

bool looks_like_guard(std::string_view label) try {
  const std::string text = respelled(label);
  if (text.find_first_of("&!") == std::string::npos || has(text, ",")) return false;
  return !Formula(text).atoms().empty();
} catch (const FormatError&) {
  return false;
}

std::string plain_guard(std::string_view label) {
  if (has(label, "{") || has(label, "⓿") || has(label, "❶"))
    throw FormatError(
        "it is in an acceptance set, so this is an automaton on infinite words; only finite words are read");
  std::string text = respelled(label);
  static_cast<void>(Formula(text));  // so that a fault is reported at its edge
  return text;
}

std::string guard_of_columns(std::string_view label) {
  std::vector<std::string> columns;
  std::size_t track = 0;
  for (const std::string_view line : split(label, "\n")) {
    std::vector<std::string_view> bits = split(line, " ,");
    std::erase(bits, "");
    if (track++ == 0) columns.assign(bits.size(), "true");
    if (bits.size() != columns.size()) throw FormatError("its rows are not of one length");
    for (std::size_t i = 0; i < bits.size(); ++i) {
      if (bits[i] != "0" && bits[i] != "1" && bits[i] != "X") throw FormatError("MONA's bits are 0, 1 and X");
      if (bits[i] != "X") columns[i] += (bits[i] == "0" ? " & !track" : " & track") + std::to_string(track);
    }
  }
  std::string text;
  for (const std::string& column : columns) text += (text.empty() ? "" : " | ") + column;
  return text.empty() ? "true" : text;
}

}  // namespace nerode::formats
