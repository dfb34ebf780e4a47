#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string_view>

namespace parley {

// Finds an entry by its `text`, mostly without comparing any, as it is asked about every word of a program.
// Entries with the same first byte must stand together.
template <typename Entry>
class WordTable {
 public:
  constexpr explicit WordTable(std::span<const Entry> entries) : entries_(entries.data()) {
    for (size_t i = entries.size(); i-- > 0;) {
      Range& range = ranges_[static_cast<uint8_t>(entries[i].text[0])];
      if (range.end == 0) range.end = static_cast<uint8_t>(i + 1);
      range.begin = static_cast<uint8_t>(i);
    }
  }

  std::span<const Entry> startingWith(char byte) const {
    const Range range = ranges_[static_cast<uint8_t>(byte)];
    return {entries_ + range.begin, entries_ + range.end};
  }

  // `word` is not empty.
  const Entry* find(std::string_view word) const {
    for (const Entry& entry : startingWith(word[0])) {
      if (entry.text.size() == word.size() && entry.text.back() == word.back() && entry.text == word)
        return &entry;
    }
    return nullptr;
  }

 private:
  struct Range {
    uint8_t begin = 0;
    uint8_t end = 0;
  };

  const Entry* entries_;
  std::array<Range, 256> ranges_{};
};

}  // namespace parley
