#include <fmt/core.h>

#include "source/limits.h"
#include "syntax/detect.h"
#include "syntax/lexer.h"
#include "syntax/parse.h"

namespace parley {
namespace {

// Every operator that both dialects have is on one side of `$` and `;` in FreeST 2 and on the other in
// FreeST 3. So they differ exactly where FreeST 2 makes one of those two the unbracketed operand of another.
std::optional<Span> looseOperatorIn(const Tree& tree, NodeId operand, const Tokens& tokens) {
  const Node& node = tree[operand];
  if (node.bracketed || (node.kind != NodeKind::Pipeline && node.kind != NodeKind::Block))
    return std::nullopt;
  const NodeId leftmost = tree.child(operand, node.kind == NodeKind::Pipeline ? node.childCount - 1 : 0);
  if (node.kind == NodeKind::Block && tree[leftmost].kind != NodeKind::Discard) return std::nullopt;
  uint32_t low = 0;
  for (uint32_t high = tokens.endIndex(); low < high;) {
    const uint32_t middle = low + (high - low) / 2;
    if (tokens[middle].span.begin < tree[leftmost].span.end) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return tokens[low].span;
}

}  // namespace

void warnAboutGrouping(const SourceFile& file, Diagnostics& diagnostics) {
  if (file.text.find_first_of("$;") == std::string::npos) return;
  Names names;
  Tree tree;
  Diagnostics errors;
  parseModule(file, Dialect::FreeST2, names, tree, errors);
  std::optional<Tokens> tokens;
  Diagnostics warnings;
  for (uint32_t index = 1; index < tree.size() && warnings.size() < limits::syntaxErrors; ++index) {
    const auto id = static_cast<NodeId>(index);
    const bool isNegation = tree[id].kind == NodeKind::Negate;
    if (tree[id].kind != NodeKind::Operators && !isNegation) continue;
    for (uint32_t i = 0; i < tree[id].childCount; i += 2) {
      if (!tokens) tokens.emplace(file, nullptr);
      const NodeId operand = tree.child(id, i);
      const auto loose = looseOperatorIn(tree, operand, *tokens);
      // `a; b + c` has one value however it is grouped.
      if (!loose || (i == 0 && !isNegation && tree[operand].kind == NodeKind::Block)) continue;
      const std::string_view other =
          isNegation ? "-" : names.text(tree[tree.child(id, i == 0 ? 1 : i - 1)].name);
      const Span span = tree[operand].span;
      report(warnings, Code::AmbiguousGrouping, *loose,
             fmt::format("`{}` binds tighter than `{}` in FreeST 2 and looser in FreeST 3, and this program "
                         "could be either.",
                         tokens->text(*loose), other))
          .note("It is read as FreeST 2. Add brackets, or state the dialect.")
          .fix("Bracket it as FreeST 2 reads it", {{span.start(), "("}, {span.finish(), ")"}});
      break;
    }
  }
  if (warnings.empty()) return;
  parseModule(file, Dialect::FreeST3, names, tree, errors);
  if (errors.empty()) diagnostics.insert(diagnostics.end(), warnings.begin(), warnings.end());
}

}  // namespace parley
