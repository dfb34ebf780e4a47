#include "explain/wording.h"

#include <cctype>

#include "source/spelling.h"
#include "source/utf8.h"
#include "types/print.h"

namespace parley::explain {

std::string quote(Explainer& explainer, TypeId type) {
  constexpr uint32_t limit = 160;
  return fmt::format("`{}`", print(explainer.types, type, Placement::Alone, limit));
}

std::string quoteSource(const Explainer& explainer, Span span, std::string_view otherwise) {
  constexpr size_t limit = 32;
  const std::string_view text = explainer.sources.text(span);
  if (text.empty() || text.size() > limit || text.find_first_of("\n`") != std::string_view::npos) {
    return std::string(otherwise);
  }
  return fmt::format("`{}`", text);
}

std::string capitalised(std::string text) {
  if (!text.empty()) text[0] = static_cast<char>(std::toupper(static_cast<unsigned char>(text[0])));
  return text;
}

std::string quoteList(const Explainer& explainer, const std::vector<Symbol>& names,
                      std::string_view conjunction) {
  constexpr size_t limit = 8;
  std::string text;
  for (size_t i = 0; i < names.size(); ++i) {
    const size_t left = names.size() - i;
    if (i == limit && left > 1) return fmt::format("{} {} {} more", text, conjunction, left);
    if (i > 0) text += left == 1 ? fmt::format(" {} ", conjunction) : ", ";
    text += fmt::format("`{}`", explainer.text(names[i]));
  }
  return text;
}

std::string counted(size_t count, std::string_view noun) {
  if (count == 0) return fmt::format("no {}s", noun);
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string sourceText(Explainer& explainer, TypeId type, bool asAtom) {
  constexpr uint32_t limit = 1U << 16U;
  return print(explainer.types, type, asAtom ? Placement::Atom : Placement::Alone, limit);
}

std::string_view linearArrow(const Explainer& explainer) {
  return explainer.dialect == Dialect::FreeST2 ? "-o" : "1->";
}

bool bracketsTypeArguments(const Explainer& explainer) { return explainer.dialect == Dialect::FreeST2; }

std::string typeArgumentText(Explainer& explainer, TypeId type) {
  return bracketsTypeArguments(explainer) ? fmt::format("[{}]", sourceText(explainer, type))
                                          : fmt::format("@{}", sourceText(explainer, type, true));
}

std::string awaitedArgument(Explainer& explainer, TypeId function) {
  return fmt::format("It is a function that still waits for an argument of type {}.",
                     quote(explainer, explainer.types.left(function)));
}

std::vector<Edit> swapEdits(const Explainer& explainer, Span one, Span other) {
  return {{one, std::string(explainer.sources.text(other))},
          {other, std::string(explainer.sources.text(one))}};
}

Edit makeLinear(const Explainer& explainer, NodeId arrow) {
  const Span span = explainer.span(arrow);
  const SourceFile& file = explainer.sources.fileAt(span.begin);
  const auto padding = [&](uint32_t offset) {
    return std::isspace(static_cast<unsigned char>(file.text[offset - file.base])) != 0 ? "" : " ";
  };
  return {span, fmt::format("{}{}{}", padding(span.begin - 1), linearArrow(explainer), padding(span.end))};
}

bool suggest(const Explainer& explainer, Diagnostic& diagnostic, Span span, Symbol name,
             const std::vector<Symbol>& candidates) {
  std::vector<std::string_view> texts;
  texts.reserve(candidates.size());
  for (const Symbol candidate : candidates) {
    if (candidate != name) texts.push_back(explainer.text(candidate));
  }
  const std::optional<std::string_view> found = nearest(explainer.text(name), texts);
  if (!found) return false;
  diagnostic.message += fmt::format(" Did you mean `{}`?", *found);
  diagnostic.fix(fmt::format("Change it to `{}`", *found), {{span, std::string(*found)}});
  return true;
}

Span firstCharacterOf(const Explainer& explainer, NodeId node) {
  const Span span = bareSpan(explainer, node);
  const std::string_view text = explainer.sources.text(span);
  return {span.begin, span.begin + (text.empty() ? 0 : readUtf8(text, 0).bytes)};
}

std::string indentationAt(const Explainer& explainer, uint32_t offset) {
  const SourceFile& file = explainer.sources.fileAt(offset);
  const Position position = file.position(offset);
  const std::string_view line = file.line(position.line);
  std::string blanks(position.column - 1, ' ');
  for (size_t i = 0; i < blanks.size() && i < line.size(); ++i) {
    if (line[i] == '\t') blanks[i] = '\t';
  }
  return blanks;
}

}  // namespace parley::explain
