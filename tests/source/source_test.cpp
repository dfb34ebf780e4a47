#include <gtest/gtest.h>

#include <algorithm>
#include <random>

#include "source/decode.h"
#include "source/names.h"
#include "source/sorting.h"
#include "source/sources.h"
#include "source/spelling.h"
#include "source/utf8.h"

namespace parley {
namespace {

using namespace std::string_literals;

template <typename Unit>
std::string bytesOf(std::basic_string_view<Unit> text, bool bigEndian) {
  std::string bytes;
  for (const Unit unit : text) {
    for (size_t i = 0; i < sizeof unit; ++i) {
      bytes += static_cast<char>(unit >> (8 * (bigEndian ? sizeof unit - 1 - i : i)));
    }
  }
  return bytes;
}

TEST(Decode, DropsTheMarkAndUnifiesLineEnds) {
  const Decoded decoded = decode("\xEF\xBB\xBFλ\r\nb\rc\n\r\n\r");
  EXPECT_EQ(decoded.text, "λ\nb\nc\n\n\n");
  EXPECT_FALSE(decoded.legacyAt);
}

TEST(Decode, ReadsWideEncodingsInBothByteOrders) {
  for (const bool bigEndian : {false, true}) {
    EXPECT_EQ(decode(bytesOf<char16_t>(u"\uFEFFx = \"😀\"\r\n", bigEndian)).text, "x = \"😀\"\n");
    EXPECT_EQ(decode(bytesOf<char16_t>(u"main = α", bigEndian)).text, "main = α");
    EXPECT_EQ(decode(bytesOf<char32_t>(U"\uFEFFx😀", bigEndian)).text, "x😀");
  }
}

TEST(Decode, ReplacesWhatIsNoCharacterInUtf16) {
  EXPECT_EQ(decode("\xFF\xFE\x00\xD8x\0y"s).text, "\uFFFDx\uFFFD");
}

TEST(Decode, FallsBackOnWindows1252AndSaysWhere) {
  const Decoded decoded = decode("a\r\ncaf\xE9 \x80\x93");
  EXPECT_EQ(decoded.text, "a\ncafé €“");
  EXPECT_EQ(decoded.legacyAt, 5U);
}

TEST(Decode, RefusesOverlongFormsSurrogatesAndCutCharacters) {
  for (const char* bytes : {"\xC0\x80", "\xE0\x80\x80", "\xED\xA0\x80", "\xF4\x90\x80\x80", "\xE2\x82"}) {
    EXPECT_EQ(decode(bytes).legacyAt, 0U);
  }
}

TEST(Decode, TakesAStrayZeroForUtf8) { EXPECT_EQ(decode("main = 1 + 2\0"s).text, "main = 1 + 2\0"s); }

TEST(Utf8, RoundTripsAtTheEdgesOfEachLength) {
  for (const char32_t value : {0x0, 0x7F, 0x80, 0x7FF, 0x800, 0xFFFF, 0x10000, 0x10FFFF}) {
    std::string text;
    appendUtf8(text, value);
    EXPECT_EQ(readUtf8(text, 0).value, value);
    EXPECT_EQ(readUtf8(text, 0).bytes, text.size());
  }
}

TEST(Sources, CountsColumnsInCodePoints) {
  Sources sources;
  const SourceFile& file = sources.add("a", "x\nλ😀y\n");
  EXPECT_EQ(file.position(8), (Position{2, 3}));
  EXPECT_EQ(file.offset({2, 3}), 8U);
  EXPECT_EQ(file.position(10), (Position{3, 1}));
  EXPECT_EQ(file.line(2), "λ😀y");
}

TEST(Sources, CountsColumnsOnLongLines) {
  std::string text = "\n";
  for (int i = 0; i < 1000; ++i) text += "→";
  Sources sources;
  EXPECT_EQ(sources.add("a", text).position(1 + 3 * 999), (Position{2, 1000}));
}

TEST(Sources, ClampsPositionsPastTheText) {
  Sources sources;
  const SourceFile& file = sources.add("a", "ab\ncd");
  EXPECT_EQ(file.offset({1, 99}), 2U);
  EXPECT_EQ(file.offset({99, 1}), 5U);
}

TEST(Sources, KeepsTheEndOfOneFileApartFromTheNext) {
  Sources sources;
  const SourceFile& first = sources.add("a", "one");
  const SourceFile& second = sources.add("b", "two");
  EXPECT_EQ(sources.fileAt(first.span().end).name, "a");
  EXPECT_EQ(sources.fileAt(second.base).name, "b");
  EXPECT_EQ(sources.text(second.span()), "two");
}

TEST(Names, KeepsSymbolsAsTheTableGrows) {
  Names names;
  std::vector<Symbol> symbols;
  symbols.reserve(5000);
  for (int i = 0; i < 5000; ++i) symbols.push_back(names.intern(std::to_string(i)));
  for (int i = 0; i < 5000; ++i) {
    ASSERT_EQ(names.intern(std::to_string(i)), symbols[i]);
    ASSERT_EQ(names.text(symbols[i]), std::to_string(i));
  }
}

TEST(Names, NeverHandsOutATwin) {
  Names names;
  const Symbol original = names.intern("a");
  const Symbol twin = names.twin(original);
  EXPECT_NE(twin, original);
  EXPECT_EQ(names.text(twin), "a");
  EXPECT_EQ(names.intern("a"), original);
}

TEST(Spelling, SuggestsOnlyWhatIsNear) {
  const std::string_view known[] = {"receive", "send", "Skip", "skim", "x"};
  EXPECT_EQ(nearest("recieve", known), "receive");
  EXPECT_EQ(nearest("sned", known), "send");
  EXPECT_EQ(nearest("skip", known), "Skip");
  EXPECT_EQ(nearest("X", known), "x");
  EXPECT_EQ(nearest("y", known), std::nullopt);
  EXPECT_EQ(nearest("deliver", known), std::nullopt);
}

TEST(Sorting, AgreesWithTheStandardStableSort) {
  std::minstd_rand random;
  const auto byKey = [](const auto& a, const auto& b) { return a.first < b.first; };
  for (size_t count = 0; count < 80; ++count) {
    std::vector<std::pair<uint64_t, std::string>> items;
    for (size_t i = 0; i < count; ++i) items.emplace_back(random() % 10, std::to_string(i));
    auto expected = items;
    std::stable_sort(expected.begin(), expected.end(), byKey);
    sortStably(items, byKey);
    EXPECT_EQ(items, expected);
  }
}

}  // namespace
}  // namespace parley
