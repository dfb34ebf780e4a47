#include "cli/markdown/html_blocks.h"

#include <algorithm>

namespace parley::cli {
namespace {

constexpr std::string_view rawTags[] = {"pre", "script", "style", "textarea"};
constexpr std::string_view blockTags =
    " address article aside base basefont blockquote body caption center col colgroup dd details dialog dir "
    "div dl dt"
    " fieldset figcaption figure footer form frame frameset h1 h2 h3 h4 h5 h6 head header hr html iframe "
    "legend li"
    " link main menu menuitem nav noframes ol optgroup option p param search section summary table tbody td "
    "tfoot th"
    " thead title tr track ul ";

bool startsWithLetter(std::string_view text) { return !text.empty() && text[0] >= 'a' && text[0] <= 'z'; }

bool skip(std::string_view& text, std::string_view bytes) {
  const size_t count = std::min(text.find_first_not_of(bytes), text.size());
  text.remove_prefix(count);
  return count > 0;
}

bool accept(std::string_view& text, std::string_view prefix) {
  if (!text.starts_with(prefix)) return false;
  text.remove_prefix(prefix.size());
  return true;
}

bool skipAttributeValue(std::string_view& text) {
  skip(text, " \t");
  const bool isQuoted = text.starts_with('"') || text.starts_with('\'');
  const size_t end = isQuoted ? text.find(text[0], 1) : text.find_first_of(" \t\"'=<>`");
  if (end == 0 || end == std::string_view::npos) return false;
  text.remove_prefix(isQuoted ? end + 1 : end);
  return true;
}

// `rest` follows the tag's name.
bool isWholeTag(std::string_view rest, bool closes) {
  while (skip(rest, " \t") && !closes &&
         (startsWithLetter(rest) || rest.starts_with('_') || rest.starts_with(':'))) {
    skip(rest, "abcdefghijklmnopqrstuvwxyz0123456789_.:-");
    std::string_view value = rest;
    skip(value, " \t");
    if (!accept(value, "=")) continue;
    if (!skipAttributeValue(value)) return false;
    rest = value;
  }
  if (!closes) accept(rest, "/");
  return accept(rest, ">") && rest.find_first_not_of(" \t") == std::string_view::npos;
}

}  // namespace

std::string inLowerCase(std::string_view text) {
  std::string lower(text);
  for (char& byte : lower) byte = byte >= 'A' && byte <= 'Z' ? static_cast<char>(byte + 32) : byte;
  return lower;
}

std::optional<HtmlBlock> htmlBlockOpenedBy(std::string_view line, bool inParagraph) {
  if (!line.starts_with('<')) return std::nullopt;
  if (line.starts_with("<!--")) return HtmlBlock::Comment;
  if (line.starts_with("<?")) return HtmlBlock::Instruction;
  if (line.starts_with("<![CDATA[")) return HtmlBlock::CharacterData;
  const std::string lower = inLowerCase(line.substr(1));
  std::string_view rest = lower;
  if (accept(rest, "!")) return startsWithLetter(rest) ? std::optional(HtmlBlock::Declaration) : std::nullopt;
  const bool closes = accept(rest, "/");
  if (!startsWithLetter(rest)) return std::nullopt;
  std::string_view name = rest;
  skip(rest, "abcdefghijklmnopqrstuvwxyz0123456789-");
  name.remove_suffix(rest.size());
  const bool nameEnds = rest.empty() || rest[0] == ' ' || rest[0] == '\t' || rest[0] == '>';
  if (nameEnds && !closes && std::count(std::begin(rawTags), std::end(rawTags), name) > 0)
    return HtmlBlock::Raw;
  for (const char* attribute : {" markdown=\"1\"", " markdown=\"block\"", " markdown=1", " markdown>"}) {
    if (rest.find(attribute) != std::string_view::npos) return std::nullopt;
  }
  const bool isBlockTag = (nameEnds || rest.starts_with("/>")) &&
                          blockTags.find(' ' + std::string(name) + ' ') != std::string_view::npos;
  if (isBlockTag || (!inParagraph && isWholeTag(rest, closes))) return HtmlBlock::UntilBlankLine;
  return std::nullopt;
}

bool endsHtmlBlock(std::string_view line, HtmlBlock block) {
  constexpr std::string_view ends[] = {"", "-->", "?>", ">", "]]>"};
  if (block == HtmlBlock::UntilBlankLine) return line.find_first_not_of(" \t") == std::string_view::npos;
  if (block != HtmlBlock::Raw) return line.find(ends[static_cast<size_t>(block)]) != std::string_view::npos;
  const std::string lower = inLowerCase(line);
  return std::any_of(std::begin(rawTags), std::end(rawTags), [&](std::string_view tag) {
    return lower.find("</" + std::string(tag) + '>') != std::string::npos;
  });
}

}  // namespace parley::cli
