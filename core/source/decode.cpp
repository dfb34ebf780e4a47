#include "source/decode.h"

#include <algorithm>

#include "source/utf8.h"

namespace parley {
namespace {

using namespace std::string_view_literals;

constexpr char32_t replacementCharacter = 0xFFFD;
constexpr std::string_view utf8Mark = "\xEF\xBB\xBF";

struct WideEncoding {
  size_t unitBytes;
  bool bigEndian;
};

std::optional<WideEncoding> wideEncodingOf(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return WideEncoding{4, false};
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return WideEncoding{4, true};
  if (bytes.starts_with("\xFF\xFE")) return WideEncoding{2, false};
  if (bytes.starts_with("\xFE\xFF")) return WideEncoding{2, true};
  // Programs are mostly ASCII, so UTF-16 without a mark has a zero in every other byte.
  const size_t sample = std::min<size_t>(bytes.size(), 4096);
  size_t zeros[2] = {0, 0};
  for (size_t i = 0; i < sample; ++i) zeros[i % 2] += bytes[i] == '\0' ? 1 : 0;
  const size_t most = std::max(zeros[0], zeros[1]);
  if (most * 8 <= sample || std::min(zeros[0], zeros[1]) * 4 > most) return std::nullopt;
  return WideEncoding{2, zeros[0] > zeros[1]};
}

std::string fromWide(std::string_view bytes, WideEncoding encoding) {
  const size_t units = bytes.size() / encoding.unitBytes;
  const auto unitAt = [&](size_t index) {
    char32_t unit = 0;
    for (size_t i = 0; i < encoding.unitBytes; ++i) {
      const size_t byte = encoding.bigEndian ? i : encoding.unitBytes - 1 - i;
      unit = unit << 8U | static_cast<uint8_t>(bytes[index * encoding.unitBytes + byte]);
    }
    return unit;
  };
  std::string text;
  text.reserve(units);
  for (size_t i = 0; i < units; ++i) {
    char32_t value = unitAt(i);
    if (value >> 10U == 0xD800 >> 10U && i + 1 < units && unitAt(i + 1) >> 10U == 0xDC00 >> 10U) {
      value = 0x10000 + ((value & 0x3FFU) << 10U) + (unitAt(++i) & 0x3FFU);
    }
    const bool isCharacter = value < 0xD800 || (value > 0xDFFF && value <= 0x10FFFF);
    appendUtf8(text, isCharacter ? value : replacementCharacter);
  }
  if (bytes.size() % encoding.unitBytes != 0) appendUtf8(text, replacementCharacter);
  return text;
}

size_t firstInvalidByte(std::string_view bytes) {
  for (size_t i = 0; i < bytes.size();) {
    const size_t length =
        static_cast<uint8_t>(bytes[i]) < 0x80 ? asciiPrefixSize(bytes.substr(i)) : readUtf8(bytes, i).bytes;
    if (length == 0) return i;
    i += length;
  }
  return std::string_view::npos;
}

void appendWindows1252(std::string& text, std::string_view bytes) {
  // Bytes 0x80 to 0x9F; all others are the code point of the same number.
  constexpr std::u16string_view differing = u"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ";
  static_assert(differing.size() == 32);
  for (const char byte : bytes) {
    const auto value = static_cast<uint8_t>(byte);
    appendUtf8(text, value >= 0x80 && value < 0xA0 ? differing[value - 0x80] : value);
  }
}

void unifyLineEnds(std::string& text) {
  size_t kept = text.find('\r');
  if (kept == std::string::npos) return;
  for (size_t i = kept; i < text.size(); ++i) {
    if (text[i] == '\r' && text[i + 1] == '\n') continue;
    text[kept++] = text[i] == '\r' ? '\n' : text[i];
  }
  text.resize(kept);
}

std::string_view withoutMarks(std::string_view text) {
  while (text.starts_with(utf8Mark)) text.remove_prefix(utf8Mark.size());
  return text;
}

}  // namespace

Decoded decode(std::string_view bytes) {
  const auto wide = wideEncodingOf(bytes);
  std::string text(wide ? withoutMarks(fromWide(bytes, *wide)) : withoutMarks(bytes));
  unifyLineEnds(text);
  const size_t invalid = firstInvalidByte(text);
  if (invalid == std::string_view::npos) return {std::move(text), std::nullopt};
  Decoded decoded;
  appendWindows1252(decoded.text, std::string_view(text).substr(0, invalid));
  decoded.legacyAt = static_cast<uint32_t>(decoded.text.size());
  appendWindows1252(decoded.text, std::string_view(text).substr(invalid));
  return decoded;
}

}  // namespace parley
