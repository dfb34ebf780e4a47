#include "source/sources.h"

#include <algorithm>

#include "source/utf8.h"

namespace parley {
namespace {

constexpr uint32_t blockBytes = 256;

uint32_t codePointsBefore(const SourceFile& file, uint32_t index) {
  const uint32_t block = index / blockBytes;
  return file.codePointsBeforeBlock[block] +
         countCodePoints(std::string_view(file.text).substr(index - index % blockBytes, index % blockBytes));
}

}  // namespace

Position SourceFile::position(uint32_t offset) const {
  const uint32_t index = std::clamp(offset, base, span().end) - base;
  const auto next = std::upper_bound(lineStarts.begin(), lineStarts.end(), index);
  return {static_cast<uint32_t>(next - lineStarts.begin()),
          codePointsBefore(*this, index) - codePointsBefore(*this, next[-1]) + 1};
}

uint32_t SourceFile::offset(Position position) const {
  if (position.line == 0) return base;
  if (position.line > lineStarts.size()) return span().end;
  const std::string_view content = line(position.line);
  uint32_t index = 0;
  for (uint32_t column = 1; column < position.column && index < content.size(); ++column) {
    ++index;
    while (index < content.size() && isContinuationByte(content[index])) ++index;
  }
  return base + lineStarts[position.line - 1] + index;
}

std::string_view SourceFile::line(uint32_t number) const {
  if (number == 0 || number > lineStarts.size()) return {};
  const size_t begin = lineStarts[number - 1];
  const size_t end = number < lineStarts.size() ? lineStarts[number] - 1 : text.size();
  return std::string_view(text).substr(begin, end - begin);
}

Position SourceFile::shownPosition(uint32_t offset, bool isEnd) const {
  if (shownParts.empty()) return position(offset);
  const uint32_t index = std::clamp(offset, base, span().end) - base;
  const ShownPart& part =
      std::partition_point(shownParts.begin() + 1, shownParts.end(),
                           [&](const ShownPart& one) { return one.begin + (isEnd ? 1 : 0) <= index; })[-1];
  if (!part.isCopy) return part.at;
  if (index > part.begin && text[index - 1] == '\n') return {part.at.line + 1, 1};
  return {part.at.line,
          part.at.column + codePointsBefore(*this, index) - codePointsBefore(*this, part.begin)};
}

uint32_t SourceFile::offsetShownAt(Position position) const {
  const auto part = std::find_if(shownParts.rbegin(), shownParts.rend(), [&](const ShownPart& one) {
    return one.isCopy && one.at.line == position.line && one.at.column <= position.column;
  });
  if (part == shownParts.rend()) return shownParts.empty() ? offset(position) : span().end;
  const Position start = this->position(base + part->begin);
  const uint32_t columns = std::min(position.column - part->at.column, UINT32_MAX - start.column);
  return offset({start.line, start.column + columns});
}

const SourceFile& Sources::add(std::string name, std::string text, bool isLibrary) {
  // The gap keeps the end of one file apart from the start of the next.
  const uint32_t base = files_.empty() ? 0 : files_.back().span().end + 1;
  SourceFile& file = files_.emplace_back(SourceFile{std::move(name), std::move(text), base, isLibrary});
  const std::string_view content = file.text;
  file.lineStarts.push_back(0);
  for (size_t i = content.find('\n'); i != std::string_view::npos; i = content.find('\n', i + 1)) {
    file.lineStarts.push_back(static_cast<uint32_t>(i + 1));
  }
  uint32_t codePoints = 0;
  for (size_t i = 0; i <= content.size(); i += blockBytes) {
    file.codePointsBeforeBlock.push_back(codePoints);
    codePoints += countCodePoints(content.substr(i, blockBytes));
  }
  return file;
}

void Sources::showAs(const SourceFile& file, std::vector<ShownPart> parts) {
  const auto found =
      std::find_if(files_.begin(), files_.end(), [&](const SourceFile& one) { return &one == &file; });
  found->shownParts = std::move(parts);
}

const SourceFile& Sources::fileAt(uint32_t offset) const {
  const auto next = std::upper_bound(files_.begin(), files_.end(), offset,
                                     [](uint32_t at, const SourceFile& file) { return at < file.base; });
  return next[-1];
}

std::string_view Sources::text(Span span) const {
  const SourceFile& file = fileAt(span.begin);
  const size_t begin = std::min<size_t>(span.begin - file.base, file.text.size());
  return std::string_view(file.text).substr(begin, span.end - span.begin);
}

}  // namespace parley
