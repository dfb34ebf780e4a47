// The operators that both dialects have are looser than `$` and `;` in FreeST 2 and tighter in FreeST 3. So
// the two differ exactly where FreeST 2 makes a `$` or `;` the unbracketed operand of another operator.
#include <fmt/format.h>

#include "source/limits.h"
#include "syntax/detect.h"
#include "syntax/lexer.h"

namespace parley {
namespace {

bool isUnbracketed(const Node& node, NodeKind kind) { return node.kind == kind && !node.bracketed; }

// The operand before the first `$` or `;` that FreeST 3 would not keep inside `operand`.
std::optional<NodeId> beforeLooseOperator(const Tree& tree, NodeId operand, bool isLeftmost) {
  while (!isLeftmost && isUnbracketed(tree[operand], NodeKind::Operators)) operand = tree.child(operand, 0);
  if (isUnbracketed(tree[operand], NodeKind::Block) &&
      tree[tree.child(operand, 0)].kind == NodeKind::Discard) {
    if (!isLeftmost) return tree.child(operand, 0);
    // `a; b + c` has one value however it is grouped, unless `b` has a `$`.
    operand = tree.children(operand).back();
  }
  if (isUnbracketed(tree[operand], NodeKind::Pipeline)) return tree.children(operand).back();
  return std::nullopt;
}

}  // namespace

void warnAboutGrouping(const SourceFile& file, const Tree& tree, const Names& names, Diagnostics& warnings) {
  std::optional<Tokens> tokens;
  for (uint32_t index = 1; index < tree.size() && warnings.size() < limits::syntaxErrors; ++index) {
    const auto id = static_cast<NodeId>(index);
    const bool isNegation = tree[id].kind == NodeKind::Negate;
    if ((tree[id].kind != NodeKind::Operators && !isNegation) || !file.span().touches(tree[id].span.begin))
      continue;
    for (uint32_t i = 0; i < tree[id].childCount; i += 2) {
      const auto before = beforeLooseOperator(tree, tree.child(id, i), i == 0 && !isNegation);
      if (!before) continue;
      if (!tokens) tokens.emplace(file, nullptr);
      const Span loose = (*tokens)[tokens->firstFrom(tree[*before].span.end)].span;
      if (!warnings.empty() && warnings.back().span == loose) break;
      const std::string_view other =
          isNegation ? "-" : names.text(tree[tree.child(id, i == 0 ? 1 : i - 1)].name);
      const Span operand = tree[tree.child(id, i)].span;
      report(warnings, Code::AmbiguousGrouping, loose,
             fmt::format("`{}` binds tighter than `{}` in FreeST 2 and looser in FreeST 3, and this program "
                         "could be either.",
                         tokens->text(loose), other))
          .note("It is read as FreeST 2. Add brackets, or state the dialect.")
          .fix("Bracket it as FreeST 2 reads it", {{operand.start(), "("}, {operand.finish(), ")"}});
      break;
    }
  }
}

}  // namespace parley
