// Reads two patterns, proves whether they are equivalent, checks the proof, and stores it in example.db.
#include <iostream>
#include <nerode/certificates/model/archive.hpp>
#include <nerode/certificates/prove/theory.hpp>
#include <nerode/checker/check.hpp>
#include <nerode/db/store.hpp>
#include <nerode/formats/read.hpp>

int main() try {
  const nerode::Operands read =
      nerode::read_operands({nerode::pattern_source("(ab)*a"), nerode::pattern_source("a(ba)*")});
  const std::string bytes = nerode::encode(nerode::lang_equiv(read.alphabet, read.languages[0], read.languages[1]));

  const nerode::Verdict verdict = nerode::check(bytes);
  if (verdict.outcome != nerode::Outcome::Verified) throw std::runtime_error(verdict.reason);

  const std::string id = nerode::Store("example.db").add(bytes);
  std::cout << nerode::summary(verdict.certificate.statement) << '\n' << id << '\n';
  return 0;
} catch (const std::exception& fault) {
  std::cerr << fault.what() << '\n';
  return 1;
}
