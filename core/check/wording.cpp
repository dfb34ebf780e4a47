#include "check/wording.h"

#include <cctype>

#include "source/spelling.h"
#include "source/utf8.h"
#include "types/print.h"

namespace parley::check {

std::string quote(Checker& checker, TypeId type) {
  constexpr uint32_t limit = 160;
  return fmt::format("`{}`", print(checker.types, type, Placement::Alone, limit));
}

std::string quoteSource(const Checker& checker, Span span, std::string_view otherwise) {
  constexpr size_t limit = 32;
  const std::string_view text = checker.sources.text(span);
  if (text.empty() || text.size() > limit || text.find_first_of("\n`") != std::string_view::npos) {
    return std::string(otherwise);
  }
  return fmt::format("`{}`", text);
}

std::string capitalised(std::string text) {
  if (!text.empty()) text[0] = static_cast<char>(std::toupper(static_cast<unsigned char>(text[0])));
  return text;
}

std::string quoteList(const Checker& checker, const std::vector<Symbol>& names,
                      std::string_view conjunction) {
  constexpr size_t limit = 8;
  std::string text;
  for (size_t i = 0; i < names.size(); ++i) {
    const size_t left = names.size() - i;
    if (i == limit && left > 1) return fmt::format("{} {} {} more", text, conjunction, left);
    if (i > 0) text += left == 1 ? fmt::format(" {} ", conjunction) : ", ";
    text += fmt::format("`{}`", checker.text(names[i]));
  }
  return text;
}

std::vector<Symbol> labelsOf(const Checker& checker, TypeId type) {
  std::vector<Symbol> labels;
  for (const Field& field : checker.types.fields(type)) labels.push_back(field.label);
  return labels;
}

std::string counted(size_t count, std::string_view noun) {
  if (count == 0) return fmt::format("no {}s", noun);
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string sourceText(Checker& checker, TypeId type, bool asAtom) {
  constexpr uint32_t limit = 1U << 16U;
  return print(checker.types, type, asAtom ? Placement::Atom : Placement::Alone, limit);
}

std::string typeArgumentText(Checker& checker, TypeId type) {
  const DialectRules& rules = checker.rules;
  return fmt::format("{}{}{}", rules.typeArgumentOpen,
                     sourceText(checker, type, rules.typeArgumentClose.empty()), rules.typeArgumentClose);
}

std::string awaitedArgument(Checker& checker, TypeId function) {
  return fmt::format("It is a function that still waits for an argument of type {}.",
                     quote(checker, checker.types.left(function)));
}

std::vector<Edit> swapEdits(const Checker& checker, Span one, Span other) {
  return {{one, std::string(checker.sources.text(other))}, {other, std::string(checker.sources.text(one))}};
}

Edit makeLinear(const Checker& checker, NodeId arrow) {
  const Span span = checker.span(arrow);
  const SourceFile& file = checker.sources.fileAt(span.begin);
  const auto padding = [&](uint32_t offset) {
    return std::isspace(static_cast<unsigned char>(file.text[offset - file.base])) != 0 ? "" : " ";
  };
  return {span, fmt::format("{}{}{}", padding(span.begin - 1), checker.rules.linearArrow, padding(span.end))};
}

bool suggest(const Checker& checker, Diagnostic& diagnostic, Span span, Symbol name,
             const std::vector<Symbol>& candidates) {
  std::vector<std::string_view> texts;
  texts.reserve(candidates.size());
  for (const Symbol candidate : candidates) {
    if (candidate != name) texts.push_back(checker.text(candidate));
  }
  const std::optional<std::string_view> found = nearest(checker.text(name), texts);
  if (!found) return false;
  diagnostic.message += fmt::format(" Did you mean `{}`?", *found);
  diagnostic.fix(fmt::format("Change it to `{}`", *found), {{span, std::string(*found)}});
  return true;
}

Span bareSpan(const Checker& checker, NodeId node) {
  Span span = checker.span(node);
  if (!checker.tree[node].bracketed) return span;
  const std::string_view text = checker.sources.text(span);
  const std::string_view inner = withoutEndCharacters(text);
  const size_t first = inner.find_first_not_of(" \t\n");
  if (first == std::string_view::npos) return span;
  const uint32_t begin = span.begin + static_cast<uint32_t>(inner.data() - text.data());
  return {begin + static_cast<uint32_t>(first),
          begin + static_cast<uint32_t>(inner.find_last_not_of(" \t\n")) + 1};
}

Span firstCharacterOf(const Checker& checker, NodeId node) {
  const Span span = bareSpan(checker, node);
  const std::string_view text = checker.sources.text(span);
  return {span.begin, span.begin + (text.empty() ? 0 : readUtf8(text, 0).bytes)};
}

std::string indentationAt(const Checker& checker, uint32_t offset) {
  const SourceFile& file = checker.sources.fileAt(offset);
  const Position position = file.position(offset);
  const std::string_view line = file.line(position.line);
  std::string blanks(position.column - 1, ' ');
  for (size_t i = 0; i < blanks.size() && i < line.size(); ++i) {
    if (line[i] == '\t') blanks[i] = '\t';
  }
  return blanks;
}

}  // namespace parley::check
