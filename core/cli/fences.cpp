#include "cli/fences.h"

namespace parley::cli {
namespace {

constexpr size_t npos = std::string_view::npos;

struct Fence {
  size_t column = 0;  // in bytes
  size_t quotes = 0;  // how many `>` stand before it
  std::string_view marks;
};

std::optional<Fence> fenceOn(std::string_view line) {
  const size_t column = line.find_first_not_of(" \t>-+*0123456789.)");
  if (column == npos || (line[column] != '`' && line[column] != '~')) return std::nullopt;
  const std::string_view marks =
      line.substr(column, std::min(line.find_first_not_of(line[column], column), line.size()) - column);
  if (marks.size() < 3 || (marks[0] == '`' && line.find('`', column + marks.size()) != npos))
    return std::nullopt;
  return Fence{column, static_cast<size_t>(std::count(line.begin(), line.begin() + column, '>')), marks};
}

// How much of the line belongs to what holds the block; nothing if the line leaves the block's quotation.
std::optional<size_t> marginOf(std::string_view line, const Fence& fence) {
  size_t margin = 0;
  size_t quotes = 0;
  for (; margin < line.size() && (margin < fence.column || quotes < fence.quotes); ++margin) {
    if (line[margin] == '>' && quotes < fence.quotes) {
      ++quotes;
    } else if (line[margin] != ' ' && line[margin] != '\t') {
      break;
    }
  }
  return quotes == fence.quotes ? std::optional(margin) : std::nullopt;
}

bool closes(std::string_view content, const Fence& fence) {
  const size_t start = content.find_first_not_of(' ');
  if (start > 3 || !content.substr(start).starts_with(fence.marks)) return false;
  return content.find_first_not_of(
             " \t", std::min(content.find_first_not_of(fence.marks[0], start), content.size())) == npos;
}

// Takes Pandoc's `{.freest dialect="3"}` as well as `freest dialect=3`.
std::vector<std::string> wordsOf(std::string_view info) {
  std::vector<std::string> words(1);
  bool isQuoted = false;
  for (const char byte : info) {
    if (byte == '"' || byte == '\'') {
      isQuoted = !isQuoted;
    } else if (!isQuoted && std::string_view(" \t{},").find(byte) != npos) {
      if (!words.back().empty()) words.emplace_back();
    } else if (byte != '.' || !words.back().empty()) {
      words.back() += byte >= 'A' && byte <= 'Z' ? static_cast<char>(byte + 32) : byte;
    }
  }
  return words;
}

}  // namespace

std::optional<std::string> FencedBlock::option(std::string_view name) const {
  for (const std::string& word : words) {
    if (word == name) return "";
    if (word.starts_with(name) && word[name.size()] == '=') return word.substr(name.size() + 1);
  }
  return std::nullopt;
}

std::vector<FencedBlock> fencedBlocks(const SourceFile& file) {
  std::vector<FencedBlock> blocks;
  std::optional<Fence> open;
  for (uint32_t number = 1; number <= file.lineStarts.size(); ++number) {
    const std::string_view line = file.line(number);
    const auto from = [&](size_t column) {
      const uint32_t start = file.base + file.lineStarts[number - 1];
      return Span{start + static_cast<uint32_t>(column), start + static_cast<uint32_t>(line.size())};
    };
    if (const auto margin = open ? marginOf(line, *open) : std::nullopt) {
      if (closes(line.substr(*margin), *open)) {
        open.reset();
      } else {
        blocks.back().lines.push_back(from(*margin));
      }
      continue;
    }
    open = fenceOn(line);
    if (open)
      blocks.push_back(
          {wordsOf(line.substr(open->column + open->marks.size())), from(open->column), number + 1});
  }
  return blocks;
}

}  // namespace parley::cli
