// Statements about first matches. Their words are texts with one symbol for an edge of the match or of a group.
#pragma once

#include "nerode/workflows/answer/presentation.hpp"

namespace nerode::workflows {

// Whether the alphabet is characters and such symbols, and the first operand marks them.
bool is_about_matches(const Statement& statement);
// The text of a statement that lists the match in one text; else nothing.
std::optional<std::string> matched_text(const Statement& statement);

// The statement that gives a pattern's match in this text: that its marked texts are those of an automaton which lists
// them, or else that a search does not accept the text. `reading` says whether groups count.
Problem match_problem(const Source& pattern, const std::string& text, ReadOptions reading, const ProveOptions& options);
// For two patterns that differ in a text: the match of each in it.
std::vector<Checked> matches_in_counterexample(const Statement& statement, const std::vector<Source>& patterns,
                                               const ReadOptions& reading, const ProveOptions& options);
// For two patterns with the same words: how their first matches differ, if a small fixed effort shows that. Else empty.
std::string match_caveat(const std::vector<Source>& patterns, ReadOptions reading);

// For a statement about matches, and for the "no" of match_problem().
void present_matches(const Checked& answer, Presentation& presentation);

}  // namespace nerode::workflows
