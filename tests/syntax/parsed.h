#pragma once

#include <string>

#include "diagnostics/render.h"
#include "syntax/parse.h"

namespace parley {

inline constexpr Dialect two = Dialect::FreeST2;
inline constexpr Dialect three = Dialect::FreeST3;
inline constexpr Dialect five = Dialect::FreeST5;

struct Parsed {
  Parsed(Dialect dialect, std::string text) : file(sources.add("a.fst", std::move(text))) {
    module = parseModule(file, dialect, names, tree, diagnostics);
  }

  std::string errors() const { return render(diagnostics, sources); }
  NodeId declaration(uint32_t index = 0) const { return tree.child(module, index); }
  NodeId lastChild(NodeId id) const { return tree.children(id).back(); }

  // A leaf as its name or text; any other node as its children in brackets, with `!` for a set flag.
  std::string shape(NodeId id) const {
    const Node& node = tree[id];
    if (node.kind == NodeKind::Error) return "?";
    std::string text(names.text(node.name));
    if (node.childCount == 0) return text.empty() ? std::string(sources.text(node.span)) : text;
    text += std::string(tag(node.kind)) + (node.flag ? "!(" : "(");
    for (const NodeId child : tree.children(id)) text += shape(child) + ' ';
    text.back() = ')';
    return text;
  }

  static std::string_view tag(NodeKind kind) {
    using enum NodeKind;
    constexpr std::pair<NodeKind, std::string_view> tags[] = {
        {Block, "do"},       {Let, "let"},           {Branch, "if"},
        {Pipeline, "pipe"},  {Negate, "neg"},        {Lambda, "fun"},
        {TypeArgument, "@"}, {Section, "section"},   {Case, "case"},
        {Tuple, "tuple"},    {List, "list"},         {ForallType, "all"},
        {RecType, "rec"},    {SequenceType, "seq"},  {MessageType, "msg"},
        {DualType, "dual"},  {ChoiceType, "choice"}, {SharedType, "shared"},
        {Broken, "broken"},  {Select, "select"},     {New, "new"}};
    for (const auto& [tagged, text] : tags) {
      if (tagged == kind) return text;
    }
    return "";
  }

  Sources sources;
  const SourceFile& file;
  Names names;
  Tree tree;
  Diagnostics diagnostics;
  NodeId module;
};

inline std::string times(std::string_view text, size_t count) {
  std::string result;
  while (count-- > 0) result += text;
  return result;
}

}  // namespace parley
