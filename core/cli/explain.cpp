#include <fmt/format.h>

#include "cli/commands.h"
#include "diagnostics/explanation.h"
#include "source/spelling.h"

namespace parley::cli {
namespace {

std::string indented(std::string_view lines) {
  std::string text;
  for (const char byte : lines) {
    if (byte != '\n' && (text.empty() || text.back() == '\n')) text += "    ";
    text += byte;
  }
  return text;
}

}  // namespace

int explainCommand(const Options& options, Terminal& terminal) {
  std::vector<std::string_view> codes;
  for (const Code code : allCodes()) codes.push_back(nameOf(code));
  std::sort(codes.begin(), codes.end());
  if (options.operands.empty()) {
    for (const std::string_view code : codes) {
      terminal.write(Stream::Out,
                     fmt::format("{:24}{}\n", code, explain(code).value_or(Explanation{}).title));
    }
    return status::success;
  }
  const std::string& code = options.operands[0];
  const auto entry = explain(code);
  if (!entry) {
    const auto meant = nearest(code, codes);
    throw UsageError(
        fmt::format("there is no code '{}'. {}", code,
                    meant ? fmt::format("Did you mean '{}'?", *meant) : "`parley explain` lists them all."));
  }
  terminal.write(Stream::Out,
                 fmt::format("{}: {}\n\n{}\n\nWrong (parley {}):\n\n{}\nMended:\n\n{}", code, entry->title,
                             entry->text, entry->arguments, indented(entry->wrong), indented(entry->mended)));
  if (entry->wrong.find("«") != std::string_view::npos)
    terminal.write(Stream::Out, fmt::format("\n{}\n", exampleNotation));
  return status::success;
}

}  // namespace parley::cli
