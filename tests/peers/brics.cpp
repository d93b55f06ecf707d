#include "nerode/tests/support/workplace.hpp"

namespace nerode::test {

TEST_CASE("brics agrees") {
  Workplace().expect_agreement("brics", {"equiv", "include", "accepts", "minimize", "complement", "concat"}, 6);
}

#ifndef NERODE_SANITIZE
TEST_CASE("Java starts under a memory limit that is meant for Nerode") {
  CHECK(Workplace().ask("crosscheck empty --tool brics --count 2 --max-memory 200")["crashed"] == 0);
}
#endif

}  // namespace nerode::test
