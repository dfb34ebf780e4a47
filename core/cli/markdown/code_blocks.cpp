#include "cli/markdown/code_blocks.h"

#include <algorithm>
#include <charconv>
#include <utility>

#include "cli/markdown/html_blocks.h"

namespace parley::cli {
namespace {

constexpr std::string_view optionNames[] = {"dialect",      "infer",    "channels", "seed",     "stdin",
                                            "panes",        "readonly", "autorun",  "explore",  "schedule",
                                            "expect-error", "theme",    "ignore",   "continue", "exercise",
                                            "talk",         "explore",  "schedule"};
constexpr std::string_view separators = " \t,{}";

struct Word {
  std::string name;
  std::optional<std::string> value;
};

// A quotation mark counts only at the start of a word or value, and only if it has a partner.
std::optional<std::string_view> takeEnclosed(std::string_view& text, std::string_view openers) {
  if (text.empty() || openers.find(text[0]) == std::string_view::npos) return std::nullopt;
  const size_t end = text.find(text[0] == '[' ? ']' : text[0], 1);
  if (end == std::string_view::npos) return std::nullopt;
  return std::exchange(text, text.substr(end + 1)).substr(1, end - 1);
}

std::string_view takeUntil(std::string_view& text, std::string_view stops) {
  const size_t end = std::min(text.find_first_of(stops), text.size());
  return std::exchange(text, text.substr(end)).substr(0, end);
}

std::vector<Word> wordsOfInfo(std::string_view text) {
  std::vector<Word> words;
  while (!text.empty()) {
    if (text[0] == '=' || separators.find(text[0]) != std::string_view::npos) {
      text.remove_prefix(1);
    } else if (!takeEnclosed(text, "\"'[")) {
      Word& word = words.emplace_back(Word{inLowerCase(takeUntil(text, " \t,{}="))});
      if (!text.starts_with('=')) continue;
      text.remove_prefix(1);
      const auto quoted = takeEnclosed(text, "\"'");
      word.value = quoted ? *quoted : takeUntil(text, word.name.ends_with("stdin") ? " \t}" : separators);
    }
  }
  return words;
}

void readOptions(std::string_view text, CodeBlock& block) {
  bool followsPanes = false;
  for (const Word& word : wordsOfInfo(text)) {
    std::string_view name = word.name;
    for (const std::string_view prefix : {":", ".", "data-"}) {
      if (name.starts_with(prefix)) name.remove_prefix(prefix.size());
    }
    if (followsPanes && !word.value && (name == "output" || name == "types" || name == "trace")) {
      block.options["panes"].append(",").append(name);
      continue;
    }
    followsPanes = name == "panes";
    if (name == "class" && word.value && word.value->find('=') == std::string::npos)
      readOptions(*word.value, block);
    if (std::count(std::begin(optionNames), std::end(optionNames), name) > 0)
      block.options[std::string(name)] = word.value.value_or("");
  }
}

bool isDirective(const std::vector<Word>& words) {
  const std::string& name = words[0].name;
  return words.size() > 1 &&
         (name == "code-block" || name == "code" || name == "sourcecode" || name == "code-cell");
}

bool isFreeST(std::string_view info) {
  const auto names = [](const Word& word) {
    const std::string name = word.name.substr(0, word.name.find_first_of(":["));
    return name == "freest" || name == ".freest" || name == "language-freest" || name == ".language-freest";
  };
  const std::vector<Word> words = wordsOfInfo(info);
  if (words.empty()) return false;
  if (!info.starts_with('{')) return names(words[0]);
  if (isDirective(words)) return names(words[1]);
  return names(words[0]) || std::any_of(words.begin(), words.end(),
                                        [&](const Word& word) { return word.name[0] == '.' && names(word); });
}

class BlockReader {
 public:
  BlockReader(const SourceFile& file, const FencedBlock& fenced)
      : file_(file), block_{fenced.opening, fenced.line, fenced.lines} {
    readOptions(fenced.info, block_);
    for (const std::string_view list : fenced.attributeLists) readOptions(list, block_);
    if (fenced.info.starts_with('{') && isDirective(wordsOfInfo(fenced.info))) readDirectiveOptions();
    dedent();
    std::string_view first = block_.text;
    first.remove_prefix(std::min(first.find_first_not_of(" \t\n"), first.size()));
    first = first.substr(0, first.find('\n'));
    if (!first.starts_with("--")) return;
    first.remove_prefix(std::min(first.find_first_not_of(" \t", 2), first.size()));
    if (takeUntil(first, ":") == "parley") readOptions(first, block_);
  }

  CodeBlock take() { return std::move(block_); }

 private:
  std::string_view textOf(const CodeLine& line) const { return cli::textOf(line, file_); }

  // MyST writes them as lines `:name: value`, or as lines `name: value` between two `---`.
  void readDirectiveOptions() {
    std::vector<CodeLine>& lines = block_.lines;
    const bool isFramed = !lines.empty() && textOf(lines[0]) == "---";
    size_t count = isFramed ? 1 : 0;
    for (; count < lines.size(); ++count) {
      std::string_view text = textOf(lines[count]);
      if (isFramed ? text == "---" : !text.starts_with(':')) break;
      text.remove_prefix(isFramed ? 0 : 1);
      if (takeUntil(text, ":") == "class") readOptions(text, block_);
    }
    lines.erase(lines.begin(),
                lines.begin() + static_cast<ptrdiff_t>(std::min(count + (isFramed ? 1 : 0), lines.size())));
  }

  // As a snippet does.
  void dedent() {
    uint32_t common = UINT32_MAX;
    for (const CodeLine& line : block_.lines) {
      const size_t start = textOf(line).find_first_not_of(" \t");
      if (start != std::string_view::npos)
        common = std::min(common, line.padding + static_cast<uint32_t>(start));
    }
    for (CodeLine& line : block_.lines) {
      const uint32_t fromPadding = std::min(common, line.padding);
      line.padding -= fromPadding;
      line.span.begin += std::min(common - fromPadding, line.span.end - line.span.begin);
    }
    block_.setLines(block_.lines, file_);
  }

  const SourceFile& file_;
  CodeBlock block_;
};

}  // namespace

std::optional<std::string> CodeBlock::option(const std::string& name) const {
  const auto found = options.find(name);
  if (found == options.end() || (found->second == "false" && name != "stdin")) return std::nullopt;
  return found->second;
}

std::optional<uint32_t> CodeBlock::seed() const {
  const std::string text = option("seed").value_or("");
  uint32_t value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  return error == std::errc{} && *end == '\0' ? std::optional(value) : std::nullopt;
}

std::string CodeBlock::input() const {
  const std::string given = option("stdin").value_or("");
  return given.empty() ? given : given + '\n';
}

std::string_view textOf(const CodeLine& line, const SourceFile& file) {
  return std::string_view(file.text).substr(line.span.begin - file.base, line.span.end - line.span.begin);
}

void CodeBlock::setLines(std::vector<CodeLine> kept, const SourceFile& file) {
  lines = std::move(kept);
  text.clear();
  lineStarts.clear();
  for (const CodeLine& one : lines) {
    lineStarts.push_back(static_cast<uint32_t>(text.size()));
    text.append(one.padding, ' ').append(textOf(one, file)).append("\n");
  }
}

uint32_t CodeBlock::place(uint32_t offset) const {
  if (lines.empty()) return opening.begin;
  const auto start = std::upper_bound(lineStarts.begin(), lineStarts.end(), offset) - 1;
  const CodeLine& line = lines[static_cast<size_t>(start - lineStarts.begin())];
  return std::min(line.span.begin + std::max(offset - *start, line.padding) - line.padding, line.span.end);
}

std::vector<CodeBlock> freeSTBlocks(const SourceFile& file) {
  std::vector<CodeBlock> blocks;
  for (const FencedBlock& fenced : fencedBlocks(file)) {
    if (isFreeST(fenced.info)) blocks.push_back(BlockReader(file, fenced).take());
  }
  return blocks;
}

}  // namespace parley::cli
