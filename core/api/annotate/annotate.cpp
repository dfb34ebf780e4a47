#include "api/annotate.h"

#include <algorithm>

#include "api/annotate/variable_names.h"
#include "source/limits.h"

namespace parley {
namespace annotation {
namespace {

class Annotator {
 public:
  explicit Annotator(Analysis& analysis)
      : analysis_(analysis),
        tree_(analysis.tree()),
        types_(analysis.checked().types()),
        rewriter_(analysis) {}

  std::vector<Edit> edits(std::optional<NodeId> callee) && {
    std::vector<const Instantiation*> inferred;
    for (const Instantiation& one : analysis_.checked().program().instantiations) {
      const bool isLeftOut = one.written == NodeId::None || tree_.isOmittedArgument(one.written);
      const NodeId whole = rewriter_.parent(one.callee);
      if (!isLeftOut || whole == NodeId::None || one.callee != callee.value_or(one.callee) ||
          isOperatorOf(whole, one.callee))
        continue;
      inferred.push_back(&one);
      names_.require(one.argument, one.callee);
    }
    for (size_t next = 0; next < inferred.size();) {
      const Instantiation& first = *inferred[next];
      std::string text = textOf(first);
      for (++next; next < inferred.size() && standsWith(first, *inferred[next]); ++next)
        text += " " + textOf(*inferred[next]);
      place(first, text);
    }
    names_.addParameters();
    return std::move(rewriter_).edits();
  }

 private:
  static bool standsWith(const Instantiation& one, const Instantiation& other) {
    return one.callee == other.callee && one.given == other.given && one.next == other.next &&
           one.written == other.written;
  }

  bool isOperatorOf(NodeId whole, NodeId part) const {
    if (tree_[whole].kind == NodeKind::Section) return tree_.child(whole, 0) == part;
    if (tree_[whole].kind != NodeKind::Operators) return false;
    const std::span<const NodeId> parts = tree_.children(whole);
    const auto place = std::partition_point(parts.begin(), parts.end(), [&](NodeId one) {
      return tree_[one].span.begin < tree_[part].span.begin;
    });
    return (place - parts.begin()) % 2 == 1;
  }

  std::string textOf(const Instantiation& one) {
    const bool hasBrackets = analysis_.dialect() == Dialect::FreeST2;
    const std::string text = print(types_, one.argument, hasBrackets ? Placement::Alone : Placement::Atom,
                                   limits::sourceBytes, names_.renamingFor(one.argument, one.callee));
    if ((length_ += text.size()) >= limits::sourceBytes)
      throw TooComplex("with its type arguments written in, it would be larger than a program may be");
    return hasBrackets ? "[" + text + "]" : (types_.isMultiplicity(one.argument) ? "#" : "@") + text;
  }

  uint32_t valuesOf(NodeId apply) const {
    const std::span<const NodeId> arguments = tree_.children(apply).subspan(1);
    return static_cast<uint32_t>(std::count_if(arguments.begin(), arguments.end(), [&](NodeId argument) {
      return !tree_.isTypeArgument(argument);
    }));
  }

  void place(const Instantiation& one, const std::string& text) {
    if (one.written != NodeId::None) return rewriter_.replace(tree_[one.written].span, text);
    if (one.next != NodeId::None) return rewriter_.insertBefore(one.next, text + " ");
    NodeId call = one.callee;
    NodeId whole = rewriter_.parent(call);
    uint32_t values = 0;
    if (tree_[whole].kind == NodeKind::Apply && tree_.child(whole, 0) == call &&
        valuesOf(whole) <= one.given) {
      values = valuesOf(whole);
      call = std::exchange(whole, rewriter_.parent(whole));
    }
    // One value more has come down a pipeline, all of which up to here is the function.
    if (one.given > values)
      return rewriter_.surround(cover(tree_[tree_.child(whole, 0)].span, tree_[call].span), "(", ") " + text);
    if (call != one.callee) {
      const Span inside = cover(tree_[one.callee].span, tree_[tree_.children(call).back()].span);
      return rewriter_.surround(inside, "", " " + text);
    }
    const NodeKind kind = tree_[call].kind;
    const bool isAtom = tree_[call].bracketed || kind == NodeKind::Name || kind == NodeKind::UpperName ||
                        kind == NodeKind::List;
    rewriter_.surround(tree_[call].span, isAtom ? "" : "(", (isAtom ? " " : ") ") + text);
    if (tree_[whole].kind == NodeKind::Apply && tree_.child(whole, 0) != call)
      rewriter_.surround(tree_[call].span, "(", ")");
  }

  Analysis& analysis_;
  const Tree& tree_;
  Types& types_;
  Rewriter rewriter_;
  VariableNames names_{rewriter_};
  size_t length_ = 0;
};

}  // namespace
}  // namespace annotation

std::vector<Edit> annotationEdits(Analysis& analysis, std::optional<NodeId> callee) {
  if (analysis.hasErrors()) return {};
  return annotation::Annotator(analysis).edits(callee);
}

std::string annotate(Analysis& analysis) {
  return applyFix({"", annotationEdits(analysis)}, analysis.mainFile().text, analysis.mainFile().base);
}

}  // namespace parley
