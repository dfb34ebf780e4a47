// FreeST 5's session patterns. Each takes the input step that it names.
#include <algorithm>
#include <map>

#include "check/inference/propose.h"
#include "check/patterns/coverage.h"
#include "check/patterns/patterns.h"
#include "check/terms/channels.h"

namespace parley::check {
namespace {

Action actionNamedBy(const Node& pattern) {
  switch (pattern.kind) {
    case NodeKind::ReceivePattern:
      return pattern.flag ? Action::ReceiveShared : Action::Receive;
    case NodeKind::ChoicePattern:
      return pattern.flag ? Action::MatchShared : Action::Match;
    case NodeKind::ReceiveTypePattern:
      return Action::ReceiveType;
    default:
      return Action::Wait;
  }
}

bool isSessionPattern(const Node& pattern) {
  return pattern.kind == NodeKind::ReceivePattern || pattern.kind == NodeKind::ChoicePattern ||
         pattern.kind == NodeKind::WaitPattern || pattern.kind == NodeKind::ReceiveTypePattern;
}

// A pattern, or the elements of a ListPattern from one on.
struct Part {
  NodeId pattern;
  uint32_t from;
};
// By constructor or label, and by position.
using Places = std::map<std::pair<Symbol, size_t>, std::vector<Part>>;

NodeId firstStepIn(const Tree& tree, Part whole) {
  if (isSessionPattern(tree[whole.pattern])) return whole.pattern;
  for (const NodeId part : tree.children(whole.pattern).subspan(whole.from)) {
    if (const NodeId step = firstStepIn(tree, {part, 0}); step != NodeId::None) return step;
  }
  return NodeId::None;
}

void sortParts(const Pass& pass, Part whole, Places& places) {
  const Tree& tree = pass.tree;
  const std::span<const NodeId> parts = tree.children(whole.pattern).subspan(whole.from);
  if (tree[whole.pattern].kind == NodeKind::ListPattern && !parts.empty()) {
    const Symbol cons = pass.program.constructors[consOf(tree[whole.pattern])].name;
    places[{cons, 0}].push_back({parts[0], 0});
    places[{cons, 1}].push_back({whole.pattern, whole.from + 1});
    return;
  }
  Symbol name = Symbol::None;
  size_t position = 0;
  for (const NodeId part : parts) {
    if (tree[part].kind == NodeKind::UpperName) {
      name = tree[part].name;
    } else if (tree[part].kind != NodeKind::Binder) {
      places[{name, position++}].push_back({part, 0});
    }
  }
}

}  // namespace

std::optional<Step> PatternBinder::stepOf(NodeId pattern, TypeId type) {
  return takeStep(checker_, checker_.span(pattern),
                  {actionNamedBy(checker_.tree[pattern]), pattern, NodeId::None, type});
}

void PatternBinder::goOn(NodeId pattern, TypeId before, TypeId after) {
  checker_.learnt.channelSteps.push_back({pattern, checker_.span(pattern), before, after});
  bind(checker_.lastChild(pattern), after);
}

void PatternBinder::bindReceive(NodeId pattern, TypeId type) {
  Types& types = checker_.types;
  const bool isShared = checker_.tree[pattern].flag;
  type = shaped(checker_, type, [&] {
    const TypeId message = types.message(Direction::In, unknownOf(checker_));
    return isShared ? types.shared(message) : types.sequence(message, unknownOf(checker_, kind::session));
  });
  const std::optional<Step> step = stepOf(pattern, type);
  if (!step) return bindAllToError(pattern, checker_.tree.children(pattern));
  bind(checker_.tree.child(pattern, 0), types.left(isShared ? types.left(step->head) : step->head));
  goOn(pattern, type, isShared ? type : step->rest);
}

// TA-Match
void PatternBinder::bindChoice(NodeId pattern, TypeId type) {
  const NodeId label = checker_.tree.child(pattern, 0);
  const Symbol name = checker_.tree[label].name;
  const bool isShared = checker_.tree[pattern].flag;
  const auto after = [&checker = checker_, pattern, label](TypeId channel) {
    return takeLabel(checker, checker.span(pattern), label,
                     {actionNamedBy(checker.tree[pattern]), pattern, NodeId::None, channel});
  };
  const TypeId rest =
      isShared && isOpen(checker_, type)
          ? type
          : proposeStep(checker_, type, kind::session, LabelUse{type, Direction::In, name}, after);
  if (rest == TypeId::Error) return bindAllToError(pattern, checker_.tree.children(pattern).subspan(1));
  checker_.refer(label, Referent::Is::ChoiceLabel, name);
  goOn(pattern, type, rest);
}

void PatternBinder::bindWait(NodeId pattern, TypeId type) {
  type = shaped(checker_, type, [] { return TypeId::Wait; });
  if (!stepOf(pattern, type)) return bindAllToError(pattern, {});
  checker_.learnt.channelSteps.push_back({pattern, checker_.span(pattern), type, TypeId::Error});
}

void PatternBinder::bindReceiveType(NodeId pattern, TypeId type) {
  const std::optional<Step> step =
      isStuckOn(checker_, type) ? std::nullopt : stepOf(pattern, checker_.unknowns.resolve(type));
  const TypeId variable =
      openBinder(checker_, checker_.tree.child(pattern, 0), step ? step->head : TypeId::Error);
  if (!step) return bindAllToError(pattern, checker_.tree.children(pattern).subspan(1));
  goOn(pattern, type, checker_.types.sequence(checker_.types.instantiate(step->head, variable), step->rest));
}

// A step is taken once for all the rows, so none of them can have the channel as it was before.
bool requireStepsAgree(const Pass& pass, NodeId owner, std::span<const NodeId> column) {
  const Tree& tree = pass.tree;
  std::vector<std::vector<Part>> work(1);
  for (const NodeId pattern : column) work[0].push_back({pattern, 0});
  while (!work.empty()) {
    const std::vector<Part> rivals = std::move(work.back());
    work.pop_back();
    const auto variable = std::find_if(rivals.begin(), rivals.end(), [&](Part part) {
      return tree[part.pattern].kind == NodeKind::VariablePattern ||
             tree[part.pattern].kind == NodeKind::AsPattern;
    });
    Places inside;
    for (const Part rival : rivals) {
      if (variable == rivals.end()) {
        sortParts(pass, rival, inside);
      } else if (const NodeId step = firstStepIn(tree, rival);
                 step != NodeId::None && rival.pattern != variable->pattern) {
        pass.fail(pass.span(variable->pattern), fault::VariableAmongLabels{owner, step});
        return false;
      }
    }
    for (auto& [place, parts] : inside) {
      if (parts.size() > 1) work.push_back(std::move(parts));
    }
  }
  return true;
}

}  // namespace parley::check
