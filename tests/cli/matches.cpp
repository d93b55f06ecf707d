// Patterns of other engines, and their first matches, through every command that takes them.
#include "nerode/tests/support/workplace.hpp"

namespace nerode::test {

TEST_CASE("each engine has its own classes, anchors and case") {
  const Workplace here;
  using Row = std::tuple<const char*, const char*, const char*, bool>;
  for (const auto& [options, pattern, word, holds] : std::vector<Row>{{"python", R"(\d)", "٣", true},
                                                                      {"python --flags a", R"(\d)", "٣", false},
                                                                      {"javascript", ".", "😀", false},
                                                                      {"javascript", "/./u", "😀", true},
                                                                      {"javascript", "/k/iu", "\u212A", true},
                                                                      {"javascript", "/k/i", "\u212A", false},
                                                                      {"java", "[a-z&&[^b]]", "b", false},
                                                                      {"java", ".", "\r", false},
                                                                      {"go", R"(\s)", "\v", false},
                                                                      {"rust", "[a-c--b]", "c", true},
                                                                      {"ruby", R"(\h)", "f", true},
                                                                      {"ruby", "/ß/i", "ss", true},
                                                                      {"ruby", "[[:print:]]", "\u2028", false},
                                                                      {"ruby", "(?ia)[[:alpha:]]", "\u212A", false},
                                                                      {"posix", R"([\d])", "\\", true},
                                                                      {"xsd", "^[a-z-[b]]", "^a", true},
                                                                      {"pcre", "(?>a|ab)c", "abc", false},
                                                                      {"pcre", "a*+a", "aa", false},
                                                                      {"python", "a{70000}|b", "b", true}}) {
    here.write("word", word);
    here.said(std::string("nerode accepts --no-store --word-file word --syntax ") + options + " -e '" + pattern + "'",
              holds ? 0 : 1);
  }
  for (const char* refused :
       {"python -e '(?<n>a)'", "go -e '(?=a)'", "javascript -e 'a++'", "rust -e '(?m)$^'", "rust --search -e '(a){0}'"})
    here.said(std::string("nerode empty --syntax ") + refused, 2);
  const Json ported = here.ask(R"(equiv -e '\d+' -e '\d+' --syntax python,javascript)", 1);
  CHECK(ported["readings"] == Json{"Python 3.11, whole words", "JavaScript, whole words"});
  CHECK_THAT(here.said(R"(nerode equiv -e a -e a --syntax go,go,go)", 2), has_text("one for each pattern"));
  CHECK(here.ask(R"(to-regex -e '\x{1F600}' --syntax pcre,javascript)")["regex"] != R"(\x{1F600})");
}

TEST_CASE("match gives the spans of the match and its groups") {
  const Workplace here;
  CHECK(here.ask("match -e '(a|ab)(c|bcd)(x)?' --word zabcd")["groups"] == Json::parse("[[1,5],[1,2],[2,5],null]"));
  CHECK(here.ask("match -e 'a|ab' --syntax posix --word ab")["groups"] == Json::parse("[[0,2]]"));
  CHECK(here.ask("match -e a --syntax java --word 😀a")["groups"] == Json::parse("[[2,3]]"));
  CHECK(here.ask("match -e a --word b", 1)["groups"].is_null());
  here.said("nerode match -e 'a+?' --word baa --certificate m.ncert && nerode verify m.ncert --against -e 'a+?'");
  here.said("nerode verify m.ncert --against -e 'a+'", 1);
}

TEST_CASE("patterns with the same words are told apart by their matches or their groups") {
  const Workplace here;
  CHECK_THAT(here.ask("equiv -e 'a|ab' -e 'ab|a'")["however"].get<std::string>(), has_text("--compare match"));
  CHECK_FALSE(here.ask("equiv -e 'aa*' -e 'a+'").contains("however"));
  const Json spans = here.ask("equiv -e 'a|ab' -e 'ab|a' --compare match", 1);
  CHECK(Json{spans["word"], spans["left_groups"], spans["right_groups"]} ==
        Json::parse(R"([["a","b"],[[0,1]],[[0,2]]])"));
  here.ask("equiv -e '(a*)(a*)' -e '(a*?)(a*)' --compare match");
  const std::string id = here.id_of("equiv -e '(a*)(a*)' -e '(a*?)(a*)' --compare groups", 1);
  CHECK_THAT(here.said("nerode explain " + id), has_text("first match"));
  here.said(R"(nerode equiv -e '(\w+)+:' -e '(\w++):' --compare match --certificate c.json &&
               nerode verify c.json --against -e '(\w+)+:' -e '(\w++):' && nerode audit)");
  here.said("nerode equiv -e a third-a.mata --compare match", 2);
}

TEST_CASE("suites, diff and report take matches") {
  const Workplace here;
  here.write("suite.jsonl",
             case_line("find", {"match", "rule.re", "--word", "ab"}, true) +
                 case_line("same", {"equiv", "rule.re", "-e", "a|ab", "--compare", "match", "--syntax", "python"}));
  here.said(
      "echo 'a|ab' > rule.re; nerode batch suite.jsonl --run old && echo 'ab|a' > rule.re && nerode batch suite.jsonl "
      "--run new");
  CHECK(here.ask("diff old new", 1)["changed"] == Json{"find", "same"});
  CHECK(here.ask("report --run new -o new.html")["invalid"] == 0);
}

}  // namespace nerode::test
