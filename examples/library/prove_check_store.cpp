// Reads two patterns, proves whether they are equivalent, checks the proof, and stores it in example.db.
#include <iostream>
#include <nerode/workflows/answer/answer.hpp>

int main() try {
  nerode::Store store("example.db");
  const nerode::Answer answer = nerode::answer(
      {.claim = nerode::Claim::Equiv, .operands = {nerode::pattern_source("(ab)*a"), nerode::pattern_source("a(ba)*")}},
      &store);
  std::cout << answer.text() << '\n' << answer.id() << '\n';
  return answer.statement().holds ? 0 : 1;
} catch (const std::exception& fault) {
  std::cerr << fault.what() << '\n';
  return 2;
}
