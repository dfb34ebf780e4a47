#include "explain/wording.h"

#include <cctype>

#include "source/spelling.h"
#include "source/utf8.h"
#include "types/print.h"

namespace parley::explain {

std::string quote(Explainer& explainer, TypeId type) {
  constexpr uint32_t limit = 160;
  if (type == explainer.types.expose(TypeId::String)) type = TypeId::String;
  return fmt::format("`{}`",
                     print(explainer.types, type, Placement::Alone, limit, explainer.spellings.of(type)));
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
  return print(explainer.types, type, asAtom ? Placement::Atom : Placement::Alone, limit,
               explainer.spellings.of(type));
}

std::string_view linearArrow(const Explainer& explainer) {
  return explainer.dialect == Dialect::FreeST2 ? "-o" : isFreeST5(explainer) ? "-1->" : "1->";
}

std::string_view dualKeyword(const Explainer& explainer) { return isFreeST5(explainer) ? "Dual" : "dualof"; }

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

std::vector<Edit> respell(const Explainer& explainer, const std::vector<NodeId>& names,
                          std::string_view text) {
  std::vector<Edit> edits;
  edits.reserve(names.size());
  for (const NodeId name : names) edits.push_back({bareSpan(explainer, name), std::string(text)});
  return edits;
}

std::vector<NodeId> unboundLike(const Explainer& explainer, NodeId name) {
  std::set<NodeId> names{name};
  for (const Fault& fault : explainer.faults) {
    const auto* other = fault.as<fault::Unbound>();
    if (other != nullptr && explainer.tree[other->name].kind == explainer.tree[name].kind &&
        explainer.tree[other->name].name == explainer.tree[name].name &&
        explainer.sources.fileAt(explainer.span(name).begin).span().touches(fault.span.begin)) {
      names.insert(other->name);
    }
  }
  return {names.begin(), names.end()};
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
  const auto* unbound = explainer.at->as<fault::Unbound>();
  diagnostic.fix(fmt::format("Change it to `{}`", *found),
                 unbound != nullptr ? respell(explainer, unboundLike(explainer, unbound->name), *found)
                                    : std::vector<Edit>{{span, std::string(*found)}});
  return true;
}

Span firstCharacterOf(const Explainer& explainer, NodeId node) {
  const Span span = bareSpan(explainer, node);
  const std::string_view text = explainer.sources.text(span);
  return {span.begin, span.begin + (text.empty() ? 0 : readUtf8(text, 0).bytes)};
}

bool isAtomic(const Explainer& explainer, NodeId expression) {
  const Node& node = explainer.tree[expression];
  return node.bracketed || node.kind == NodeKind::Tuple || node.kind == NodeKind::List ||
         node.kind == NodeKind::Record || node.kind == NodeKind::Section ||
         (node.childCount == 0 && !explainer.sources.text(node.span).starts_with('-'));
}

std::string definedName(const Explainer& explainer, NodeId binder) {
  const std::string_view name = explainer.nameOf(binder);
  const bool isOperator =
      !name.empty() && name[0] != '_' && std::ispunct(static_cast<unsigned char>(name[0])) != 0;
  return isOperator ? fmt::format("({})", name) : std::string(name);
}

bool libraryHas(const Explainer& explainer, std::string_view name) {
  const std::optional<GlobalId> found = explainer.topLevel.values.find(explainer.names.intern(name), false);
  return found && explainer.program.globals[*found].inLibrary;
}

bool startsLine(const Explainer& explainer, uint32_t offset) {
  const SourceFile& file = explainer.sources.fileAt(offset);
  const Position position = file.position(offset);
  return file.line(position.line).find_first_not_of(" \t") + 1 == position.column;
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
