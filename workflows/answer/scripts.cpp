#include "nerode/workflows/answer/scripts.hpp"

#include <fmt/format.h>

#include "nerode/formats/smtlib/script.hpp"
#include "nerode/formats/text/gzip.hpp"
#include "nerode/formats/write.hpp"

namespace nerode::workflows {
namespace {

namespace smt = formats::smt;

smt::Script script_in(const Source& source, const ReadOptions& reading) {
  std::string bytes = formats::is_gzip(source.bytes) ? formats::gunzip(source.bytes, source.name) : source.bytes;
  return smt::read_script(formats::decode_text(std::move(bytes), source.name, reading.encoding), source.name);
}

Statement emptiness_of(smt::Solutions solutions) {
  std::vector<formats::Parsed> operand;
  operand.push_back(smt::solutions_operand(std::move(solutions), ""));
  Operands read = formats::join_alphabets(std::move(operand), {});
  Statement statement;
  statement.claim = Claim::Empty;
  statement.alphabet = std::move(read.alphabet);
  statement.operands = std::move(read.languages);
  return statement;
}

class Solver {
 public:
  Solver(const Source& source, const ReadOptions& reading, const ProveOptions& options, const Observer& observer)
      : source_{0, source.name, sha256(source.bytes)},
        script_(script_in(source, reading)),
        options_(options),
        observer_(observer) {}

  [[nodiscard]] const std::vector<smt::Request>& requests() const { return script_.requests; }

  Response answer(const smt::Request& request) {
    Response response{request.text, request.line};
    if (request.kind == smt::Request::CheckSat) {
      check_sat(request, response);
    } else if (request.kind != smt::Request::Print && !model_) {
      response.text = "(error \"the last check-sat found no model\")";
    } else if (request.kind != smt::Request::Print) {
      response.text = "(";
      for (const smt::Shown& shown : request.shown) {
        const std::string value = value_text(shown, request.kind == smt::Request::GetModel, response);
        response.text += request.kind == smt::Request::GetModel
                             ? fmt::format("\n  (define-fun {} () {} {})", shown.text, name_of(shown.value.sort), value)
                             : fmt::format("{}({} {})", response.text.size() > 1 ? "\n " : "", shown.text, value);
      }
      response.text += request.kind == smt::Request::GetModel ? "\n)" : ")";
    }
    return response;
  }

 private:
  const Statement& prove(Statement statement, Response& response) {
    Checked& proof = response.proofs.emplace_back(solve(std::move(statement), options_, observer_));
    proof.record.entry.operands = {source_};
    return proof.statement();
  }

  void check_sat(const smt::Request& request, Response& response) {
    model_.reset();
    smt::Solutions solutions = script_.constraints.solutions(request.formula);
    const Numbers variables = solutions.variables;
    try {
      const Statement& proved = prove(emptiness_of(std::move(solutions)), response);
      response.status = proved.holds ? "unsat" : "sat";
      if (!proved.holds) read_model(proved.word, variables);
    } catch (const ProofTooLarge& fault) {
      response.status = "unknown";
      response.limit = fault.what();
    }
    response.text = response.status;
    for (const smt::Shown& constant : request.shown)
      if (model_ && constant.value.sort == smt::Sort::String)
        response.model.push_back(
            {std::string(smt::Item{smt::Item::Name, 0, constant.text}.name()), (*model_)[constant.value.variable]});
    if ((request.text == "sat" || request.text == "unsat") && response.limit.empty() && request.text != response.status)
      observer_.note(fmt::format("{}:{}: the script's :status is {}, but {} is proved", display_text(source_.name),
                                 request.line, request.text, response.status));
  }

  // A variable that no assertion names is the empty string.
  void read_model(const Word& word, const Numbers& variables) {
    model_.emplace();
    std::size_t place = 0;
    for (const Symbol symbol : word) {
      if (symbol == smt::kSeparator)
        ++place;
      else if (place < variables.size())
        (*model_)[variables[place]].push_back(symbol);
    }
  }

  std::string value_text(const smt::Shown& shown, bool is_declared, Response& response) {
    const smt::Value& value = shown.value;
    const Word& text = value.variable == kNone ? value.text : (*model_)[value.variable];
    if (value.sort == smt::Sort::String) return smt::string_literal(text);
    if (value.sort == smt::Sort::RegLan) return shown.definition;
    if (value.sort == smt::Sort::Bool)
      return (is_declared ? !text.empty() : is_true(value.term, response)) ? "true" : "false";
    std::int64_t number = 0;
    if (__builtin_mul_overflow(value.factor, std::ssize(text), &number) ||
        __builtin_add_overflow(number, value.constant, &number))
      throw ProofTooLarge("the value of " + formats::quote(shown.text) + " is beyond 64 bits");
    return number < 0 ? "(- " + std::to_string(number).substr(1) + ')' : std::to_string(number);
  }

  bool is_true(smt::TermId formula, Response& response) {
    smt::Solutions solutions = script_.constraints.solutions(formula);
    Word word;
    for (const std::uint32_t variable : solutions.variables) {
      word.insert(word.end(), (*model_)[variable].begin(), (*model_)[variable].end());
      if (solutions.variables.size() > 1) word.push_back(smt::kSeparator);
    }
    Statement statement = emptiness_of(std::move(solutions));
    statement.claim = Claim::Accepts;
    statement.word = std::move(word);
    return prove(std::move(statement), response).holds;
  }

  OperandSource source_;
  smt::Script script_;
  const ProveOptions& options_;
  const Observer& observer_;
  std::optional<std::map<std::uint32_t, Word>> model_;
};

}  // namespace

void solve_script(const Source& source, const ReadOptions& reading, const ProveOptions& options,
                  const Observer& observer, const std::function<void(Response)>& respond) {
  Solver solver(source, reading, options, observer);
  for (const smt::Request& request : solver.requests()) respond(solver.answer(request));
}

std::vector<Statement> checks_of(const Source& source, const ReadOptions& reading) {
  smt::Script script = script_in(source, reading);
  std::vector<Statement> checks;
  for (const smt::Request& request : script.requests)
    if (request.kind == smt::Request::CheckSat)
      checks.push_back(emptiness_of(script.constraints.solutions(request.formula)));
  if (checks.empty()) checks.push_back(emptiness_of(script.constraints.solutions(script.last_formula)));
  return checks;
}

}  // namespace nerode::workflows
