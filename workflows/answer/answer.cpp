#include "nerode/workflows/answer/answer.hpp"

#include "nerode/workflows/answer/presentation.hpp"
#include "nerode/workflows/answer/problem.hpp"

namespace nerode {

const Statement& Answer::statement() const { return checked_->statement(); }
const std::string& Answer::bytes() const { return checked_->bytes; }
const std::string& Answer::id() const { return checked_->id(); }
std::string Answer::text() const { return workflows::one_line(*checked_); }

Answer answer(Question question, Store* store) {
  const ProveOptions options = question.proving;
  workflows::Problem problem = workflows::read_problem(std::move(question));
  Answer found;
  found.notes_ = problem.notes;
  found.checked_ = std::make_shared<const workflows::Checked>(workflows::solve(std::move(problem), options));
  if (store != nullptr) workflows::keep(*store, *found.checked_);
  return found;
}

}  // namespace nerode
