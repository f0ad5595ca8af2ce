// Every [[case]] in every file under corpus/cases/ becomes one test for each reference. The files
// are read when the tests start, so one dropped there needs no build.
#include <gtest/gtest.h>

#include <algorithm>
#include <filesystem>
#include <functional>

#include "oracle/findings/case_file.h"
#include "oracle/findings/recheck.h"
#include "parsers/text/characters.h"

namespace fixity {
namespace {

class CaseTest : public testing::Test {
 public:
  explicit CaseTest(std::function<void()> body) : body_(std::move(body)) {}
  void TestBody() override { body_(); }

 private:
  std::function<void()> body_;
};

void register_case(std::string suite, std::string name, const std::string& file,
                   const std::function<void()>& body) {
  for (std::string* text : {&suite, &name}) {
    std::ranges::replace_if(*text, [](char c) { return !is_word_character(c) && c != '/'; }, '_');
  }
  testing::RegisterTest(suite.c_str(), name.c_str(), nullptr, nullptr, file.c_str(), 1,
                        [body] { return new CaseTest(body); });
}

void run_case(const DialectPtr& dialect, const Example& example, Reference reference) {
  Answer answer;
  answer.error = make_reference(reference, dialect)->parse(example.input, answer.tree);
  // A case that states no answer, such as a crash, still holds the references to each other.
  if (example.expected.empty() && example.sexpr.empty()) {
    EXPECT_TRUE(Oracle(dialect).ask(example.input));
  }
  EXPECT_EQ(find_difference(*dialect, example, answer), std::nullopt)
      << "input     " << example.input << "\nexpected  " << example.expected << example.sexpr;
}

std::size_t register_cases() noexcept {
  const std::filesystem::path folder = FIXITY_SOURCE "/corpus/cases";
  std::size_t count = 0;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(folder)) {
    if (entry.path().extension() != ".toml") continue;
    const std::string suite =
        "Cases/" + entry.path().lexically_relative(folder).replace_extension().string();
    try {
      const Finding file = load_case(entry.path());
      for (std::size_t i = 0; i < file.examples.size(); ++i, ++count) {
        const Example& example = file.examples[i];
        for (const Reference reference : kReferences) {
          register_case(suite,
                        (example.name.empty() ? std::to_string(i + 1) : example.name) + "/" +
                            std::string(name_of(reference)),
                        file.file, [dialect = file.dialect, example, reference] {
                          run_case(dialect, example, reference);
                        });
        }
      }
    } catch (const std::exception& failure) {
      register_case(suite, "loads", entry.path(),
                    [message = std::string(failure.what())] { FAIL() << message; });
    }
  }
  return count;
}

const std::size_t registered_cases = register_cases();

TEST(CaseFiles, AreFound) { EXPECT_GT(registered_cases, 100U); }

}  // namespace
}  // namespace fixity
