// CommonMark's seven kinds of HTML block, in which a fence is no fence.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace parley::cli {

enum class HtmlBlock : uint8_t { Raw, Comment, Instruction, Declaration, CharacterData, UntilBlankLine };

// `line` is without its indentation. A tag that is alone on its line does not interrupt a paragraph.
std::optional<HtmlBlock> htmlBlockOpenedBy(std::string_view line, bool inParagraph);
bool endsHtmlBlock(std::string_view line, HtmlBlock block);

std::string inLowerCase(std::string_view text);

}  // namespace parley::cli
