// docs/errors.md holds what the command prints for each code's example, so it is also the snapshot of every
// message. To accept a change, run these tests with PARLEY_UPDATE=1 and read the difference.
#include <fmt/format.h>

#include <cstdlib>

#include "cli/fixes.h"
#include "cli/invoke.h"
#include "cli/markdown/document.h"
#include "diagnostics/explanation.h"

namespace parley::cli {
namespace {

const char* const pagePath = PARLEY_ROOT "/docs/errors.md";

// See exampleNotation.
std::string expanded(std::string_view example) {
  const std::string_view open = "«", close = "»", repeat = "×";
  std::string text;
  for (size_t at = example.find(open); at != std::string_view::npos; at = example.find(open)) {
    text += example.substr(0, at);
    const size_t end = example.find(close);
    const std::string part(example.substr(at + open.size(), end - at - open.size()));
    example.remove_prefix(end + close.size());
    if (!example.starts_with(repeat)) {
      text += static_cast<char>(std::stoi(part, nullptr, 16));
      continue;
    }
    size_t digits = 0;
    for (int count = std::stoi(std::string(example.substr(repeat.size())), &digits); count > 0; --count)
      text += part;
    example.remove_prefix(repeat.size() + digits);
  }
  return text.append(example);
}

FakeTerminal tryExample(const Explanation& entry, std::string_view example) {
  return invoke(entry.arguments, {{wordsOf(entry.arguments).back(), expanded(example)}});
}

std::string sectionOf(Code code, const Explanation& entry, const std::string& printed) {
  const bool isNotes = isMarkdown(wordsOf(entry.arguments).back());
  const auto block = [&](std::string_view example) {
    return isNotes ? fmt::format("~~~markdown\n{}~~~", example) : fmt::format("```freest\n{}```", example);
  };
  return fmt::format("\n## {}\n\n**{}** ({}).\n{}\n\n{}\n\n~~~text\n$ parley {}\n{}~~~\n\nMended:\n\n{}\n",
                     nameOf(code), entry.title, nameOf(severityOf(code)), entry.text, block(entry.wrong),
                     entry.arguments, printed, block(entry.mended));
}

std::string pageHead() {
  std::string head = fmt::format(
      "# Errors\n\n<!-- Made from core/diagnostics/explanations by `PARLEY_UPDATE=1 build/native/cli_tests`. "
      "-->\n\n"
      "Every diagnostic has a code, which never changes. `parley explain CODE` prints its entry.\n{}\n\n"
      "| code | meaning |\n| --- | --- |\n",
      exampleNotation);
  for (const Code code : allCodes()) {
    head += fmt::format("| [`{0}`](#{0}) | {1} |\n", nameOf(code),
                        explain(nameOf(code)).value_or(Explanation{}).title);
  }
  return head;
}

size_t occurrences(const std::string& text, std::string_view part) {
  size_t count = 0;
  for (size_t at = text.find(part); at != std::string::npos; at = text.find(part, at + 1)) ++count;
  return count;
}

TEST(Explanations, EachExampleGivesItsCodeAsThePageShows) {
  const bool updates = std::getenv("PARLEY_UPDATE") != nullptr;
  const std::string stored = contentsOf(pagePath);
  std::string page = pageHead();
  for (const Code code : allCodes()) {
    SCOPED_TRACE(nameOf(code));
    const auto entry = explain(nameOf(code));
    if (!entry) {
      ADD_FAILURE() << "no entry in core/diagnostics/explanations";
      continue;
    }
    const FakeTerminal wrong = tryExample(*entry, entry->wrong);
    EXPECT_EQ(occurrences(wrong.err, fmt::format("[{}]: ", nameOf(code))), 1U) << wrong.err;
    EXPECT_EQ(occurrences(wrong.err, ": error["), severityOf(code) == Severity::Error ? 1U : 0U) << wrong.err;
    const std::string section = sectionOf(code, *entry, wrong.err);
    EXPECT_TRUE(updates || stored.find(section) != std::string::npos) << "docs/errors.md lacks:\n" << section;
    page += section;
  }
  if (updates) std::ofstream(pagePath) << page;
  EXPECT_TRUE(contentsOf(pagePath) == page) << "run with PARLEY_UPDATE=1";
}

TEST(Explanations, EachMendedExampleAndEachFixIsRight) {
  for (const Code code : allCodes()) {
    SCOPED_TRACE(nameOf(code));
    const Explanation entry = explain(nameOf(code)).value_or(Explanation{.arguments = "missing"});
    const FakeTerminal mended = tryExample(entry, entry.mended);
    EXPECT_EQ(mended.err, "");
    EXPECT_EQ(mended.status, 0);
    const bool isPlainProgram =
        entry.arguments.ends_with("example.fst") && entry.wrong.find("«") == std::string_view::npos;
    const size_t flag = entry.arguments.find("--dialect=");
    AnalysisOptions options;
    if (flag != std::string_view::npos)
      options.dialect = static_cast<Dialect>(entry.arguments[flag + 10] - '0');
    if (isPlainProgram) expectFixesToMend(std::string(entry.wrong), options);
  }
}

}  // namespace
}  // namespace parley::cli
