#pragma once

#include <cstdint>
#include <deque>
#include <string>
#include <string_view>
#include <vector>

#include "source/span.h"

namespace parley {

// Both count from 1; columns are in code points.
struct Position {
  uint32_t line = 1;
  uint32_t column = 1;
  friend bool operator==(Position, Position) = default;
};

// Where a reader sees a part of a text that was put together from others, as `#line` says in C. A part ends
// where the next begins, and lies within one line.
struct ShownPart {
  uint32_t begin = 0;  // an index into the text
  Position at;
  bool isCopy = true;  // else it was added, and all of it stands at `at`
};

struct SourceFile {
  std::string name;
  std::string text;   // valid UTF-8 with "\n" line ends
  uint32_t base = 0;  // the offset of text[0] in spans
  bool isLibrary = false;
  std::vector<uint32_t> lineStarts;  // indices into text
  // The code points before each block of text, so that a column costs little however long its line is.
  std::vector<uint32_t> codePointsBeforeBlock;
  std::vector<ShownPart> shownParts;  // in order; none if the reader sees the text itself

  Span span() const { return {base, base + static_cast<uint32_t>(text.size())}; }
  Position position(uint32_t offset) const;
  // Clamps a position that lies past the end of its line or of the file.
  uint32_t offset(Position position) const;
  std::string_view line(uint32_t number) const;
  // As `position` and `offset`, in the text that the reader sees. `isEnd`: the offset ends a span.
  Position shownPosition(uint32_t offset, bool isEnd = false) const;
  uint32_t offsetShownAt(Position position) const;
};

class Sources {
 public:
  // The reference stays valid for the life of this object.
  const SourceFile& add(std::string name, std::string text, bool isLibrary = false);
  void showAs(const SourceFile& file, std::vector<ShownPart> parts);
  const SourceFile& fileAt(uint32_t offset) const;
  std::string_view text(Span span) const;
  Position position(uint32_t offset) const { return fileAt(offset).position(offset); }

 private:
  std::deque<SourceFile> files_;
};

}  // namespace parley
