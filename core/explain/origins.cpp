#include "explain/origins.h"

#include <algorithm>

#include "source/sorting.h"

namespace parley::explain {

Origins::Origins(const Subject& subject) : subject_(subject), tree_(subject.tree), goesOn_(tree_.size()) {
  parents_.resize(tree_.size(), NodeId::None);
  for (uint32_t index = 0; index < tree_.size(); ++index) {
    for (const NodeId child : tree_.children(NodeId{index})) parents_[child] = NodeId{index};
  }
  parents_[NodeId::None] = NodeId::None;
  for (uint32_t index = 0; index < subject.program.globals.size() + subject.program.localDefinitions.size();
       ++index) {
    for (const NodeId clause : subject.program.definition(GlobalId{index}).clauses)
      clauses_.push_back({subject.span(clause), GlobalId{index}});
  }
  sortStably(clauses_, [](const auto& a, const auto& b) { return a.span.begin < b.span.begin; });
  for (size_t place = 0; place < clauses_.size(); ++place) {
    size_t& around = clauses_[place].around = place;
    while (around > 0 && clauses_[around - 1].span.end <= clauses_[place].span.begin)
      around = clauses_[around - 1].around;
  }
  for (const ChannelStep& step : subject.program.channelSteps)
    goesOn_[indexOf(step.site)] = step.after != TypeId::Error;
}

uint32_t Origins::placeOf(NodeId child) const {
  const std::span<const NodeId> siblings = tree_.children(parent(child));
  return static_cast<uint32_t>(std::find(siblings.begin(), siblings.end(), child) - siblings.begin());
}

NodeId Origins::nodeAt(Span span) const {
  NodeId smallest = NodeId::None;
  uint32_t size = UINT32_MAX;
  for (uint32_t index = 1; index < tree_.size(); ++index) {
    const Span own = tree_[NodeId{index}].span;
    if (own.begin <= span.begin && span.end <= own.end && own.end - own.begin < size &&
        parent(NodeId{index}) != NodeId::None) {
      smallest = NodeId{index};
      size = own.end - own.begin;
    }
  }
  return smallest;
}

Span Origins::declarationAround(NodeId node) const {
  while (node != NodeId::None && parentKind(node) != NodeKind::Module) node = parent(node);
  const auto nameOf = [&](NodeId declaration) {
    const NodeId first = tree_[declaration].childCount == 0 ? NodeId::None : tree_.child(declaration, 0);
    return tree_[first].name;
  };
  Span span = subject_.span(node);
  for (const NodeId other : tree_.children(parent(node))) {
    if (nameOf(other) != Symbol::None && nameOf(other) == nameOf(node))
      span = cover(span, subject_.span(other));
  }
  return span;
}

std::optional<GlobalId> Origins::definitionAt(uint32_t offset) const {
  const auto after = std::partition_point(clauses_.begin(), clauses_.end(),
                                          [&](const auto& clause) { return clause.span.begin <= offset; });
  for (auto place = static_cast<size_t>(after - clauses_.begin()); place > 0;
       place = clauses_[place - 1].around) {
    if (clauses_[place - 1].span.touches(offset)) return clauses_[place - 1].function;
  }
  return std::nullopt;
}

NodeId Origins::callOf(NodeId head) const {
  return parentKind(head) == NodeKind::Apply && tree_.child(parent(head), 0) == head ? parent(head) : head;
}

NodeId Origins::flowingInto(NodeId head) const {
  const NodeId stage = callOf(head);
  const NodeId value = parentKind(stage) == NodeKind::Pipeline ? tree_.child(parent(stage), 0) : stage;
  return value == stage ? NodeId::None : value;
}

NodeId Origins::lastArgumentOf(NodeId head) const {
  if (const NodeId piped = flowingInto(head); piped != NodeId::None) return piped;
  return callOf(head) == head ? NodeId::None : subject_.lastChild(callOf(head));
}

NodeId Origins::stageBefore(NodeId head) const {
  const NodeId stage = callOf(head);
  if (parentKind(stage) != NodeKind::Pipeline || placeOf(stage) < 2) return NodeId::None;
  return tree_.child(parent(stage), placeOf(stage) - 1);
}

NodeId Origins::writtenPart(NodeId written, NodeKind kind, uint32_t index) const {
  const Node& node = tree_[written];
  return node.kind == kind && index < node.childCount ? tree_.child(written, index) : NodeId::None;
}

WrittenSignature Origins::writtenSignature(GlobalId function) const {
  const Global& global = subject_.program.definition(function);
  WrittenSignature written;
  written.result = writtenPart(global.signature, NodeKind::Signature, 1);
  for (uint32_t i = 0; i < subject_.arityOf(global.clauses[0]); ++i) {
    while (tree_[written.result].kind == NodeKind::ForallType)
      written.result = tree_.child(written.result, 1);
    written.parameters.push_back(writtenPart(written.result, NodeKind::FunctionType, 0));
    written.arrows.push_back(writtenPart(written.result, NodeKind::FunctionType, 1));
    written.result = writtenPart(written.result, NodeKind::FunctionType, 2);
  }
  return written;
}

NodeId Origins::writtenExpectation(NodeId node, const Expected& expected) const {
  if (expected.by != Expected::By::Signature && expected.by != Expected::By::Annotation) return NodeId::None;
  std::vector<NodeId> path;
  for (; parentKind(node) != NodeKind::Clause && parentKind(node) != NodeKind::Ascription &&
         parentKind(node) != NodeKind::Let;
       node = parent(node)) {
    if (node == NodeId::None || parentKind(node) == NodeKind::Field) return NodeId::None;
    path.push_back(node);
  }
  NodeId written = expected.source;
  if (const std::optional<GlobalId> function = definitionAt(subject_.span(node).begin);
      function && parentKind(node) == NodeKind::Clause) {
    written = writtenSignature(*function).result;
  }
  for (; !path.empty(); path.pop_back()) {
    const Node& whole = tree_[parent(path.back())];
    if (whole.kind == NodeKind::Lambda) written = writtenPart(written, NodeKind::FunctionType, 2);
    if (whole.kind == NodeKind::TypeLambda) written = writtenPart(written, NodeKind::ForallType, 1);
    if (whole.kind != NodeKind::Tuple) continue;
    if (tree_[written].childCount != whole.childCount) return NodeId::None;
    written = writtenPart(written, NodeKind::TupleType, placeOf(path.back()));
  }
  return written;
}

// The type that `new` names, if the pattern is one of the pair that it gives.
NodeId Origins::newChannelType(NodeId pattern) const {
  const NodeId pair = parent(pattern);
  if (tree_[pair].kind != NodeKind::TuplePattern || parentKind(pair) != NodeKind::Let ||
      !localAt(subject_, tree_.child(pair, 0)) || !localAt(subject_, tree_.child(pair, 1))) {
    return NodeId::None;
  }
  const NodeId value = tree_.child(parent(pair), 1);
  if (tree_[value].kind == NodeKind::New) return tree_.child(value, 0);
  const NodeId head = writtenPart(value, NodeKind::Apply, 0);
  if (tree_[head].kind != NodeKind::Channel && specialAt(subject_, head) != Special::New) return NodeId::None;
  return writtenPart(tree_.child(value, 1), NodeKind::TypeArgument, 0);
}

NodeId Origins::writtenTypeOf(NodeId pattern) const {
  if (const NodeId created = newChannelType(pattern); created != NodeId::None) return created;
  const NodeId owner = parent(pattern);
  switch (tree_[owner].kind) {
    case NodeKind::Lambda:
      return tree_[tree_.child(owner, 1)].kind == NodeKind::OmittedType ? NodeId::None
                                                                        : tree_.child(owner, 1);
    case NodeKind::Clause: {
      const std::optional<GlobalId> function = definitionAt(subject_.span(pattern).begin);
      if (!function) return NodeId::None;
      const std::vector<NodeId> parameters = writtenSignature(*function).parameters;
      return columnOf(pattern) < parameters.size() ? parameters[columnOf(pattern)] : NodeId::None;
    }
    case NodeKind::TuplePattern:
      if (pattern == subject_.lastChild(owner)) return NodeId::None;
      return writtenPart(writtenTypeOf(owner), NodeKind::TupleType, placeOf(pattern));
    default:
      return NodeId::None;
  }
}

uint32_t Origins::columnOf(NodeId parameter) const {
  const std::span<const NodeId> before = tree_.children(parent(parameter)).subspan(1, placeOf(parameter) - 1);
  return static_cast<uint32_t>(std::count_if(before.begin(), before.end(), [&](NodeId other) {
    return tree_[other].kind != NodeKind::TypeParameter;
  }));
}

NodeId Origins::writtenProtocolOf(NodeId node) const {
  constexpr int farthest = 200;
  for (int steps = 0; node != NodeId::None && steps < farthest; ++steps) {
    if (tree_[node].kind >= NodeKind::VariablePattern) {
      if (const NodeId written = writtenTypeOf(node); written != NodeId::None) return written;
      node = parentKind(node) >= NodeKind::VariablePattern ? parent(node) : valueOf(node);
    } else if (const std::optional<LocalId> local = channelOf(node)) {
      node = subject_.program.locals[*local].pattern;
    } else if (const std::optional<GlobalId> global = globalAt(subject_, node)) {
      const Global& value = subject_.program.globals[*global];
      node = value.initialiser == NodeId::None || value.inLibrary ? NodeId::None : value.definer;
    } else {
      return writtenPart(writtenPart(node, NodeKind::Apply, 1), NodeKind::TypeArgument, 0);
    }
  }
  return NodeId::None;
}

std::optional<LocalId> Origins::otherEnd(LocalId local) const {
  const NodeId pattern = subject_.program.locals[local].pattern;
  if (newChannelType(pattern) == NodeId::None) return std::nullopt;
  return localAt(subject_, tree_.child(parent(pattern), placeOf(pattern) == 0 ? 1 : 0));
}

// The channel that an operation takes, if the expression is one that gives the rest back.
NodeId Origins::continuedBy(NodeId expression) const {
  const std::span<const NodeId> parts = tree_.children(expression);
  const auto goesOn = [&](NodeId call) {
    return goesOn_[indexOf(tree_[call].kind == NodeKind::Apply ? tree_.child(call, 0) : call)];
  };
  if (tree_[expression].kind == NodeKind::Pipeline)
    return std::all_of(parts.begin() + 1, parts.end(), goesOn) ? parts[0] : NodeId::None;
  if (tree_[expression].kind != NodeKind::Apply || !goesOn(expression)) return NodeId::None;
  const auto channel = std::find_if(parts.rbegin(), parts.rend() - 1, [&](NodeId part) {
    return subject_.isSession(subject_.program.types[part]);
  });
  return channel == parts.rend() - 1 ? NodeId::None : *channel;
}

std::optional<LocalId> Origins::channelOf(NodeId expression) const {
  while (expression != NodeId::None && tree_[expression].kind != NodeKind::Name)
    expression = continuedBy(expression);
  return localAt(subject_, expression);
}

NodeId Origins::valueOf(NodeId pattern) const {
  for (NodeId node = pattern; node != NodeId::None; node = parent(node)) {
    if (parentKind(node) == NodeKind::Let) return tree_.child(parent(node), 1);
    if (parentKind(node) == NodeKind::Arm) return tree_.child(parent(parent(node)), 0);
    if (parentKind(node) == NodeKind::Lambda) break;
  }
  return NodeId::None;
}

Rebinding Origins::rebindingAfter(NodeId use) const {
  NodeId value = use;
  while (continuedBy(parent(value)) == value) value = parent(value);
  const NodeId step = parent(value);
  const bool isLet = tree_[step].kind == NodeKind::Let;
  if (value == use || (!isLet && tree_[step].kind != NodeKind::Discard)) return {};
  Rebinding rebinding{step, isLet ? tree_.child(step, 0) : NodeId::None,
                      subject_.span(tree_.child(parent(step), placeOf(step) + 1)),
                      !subject_.isSession(subject_.program.types[value])};
  if (rebinding.inPair && tree_[rebinding.pattern].kind == NodeKind::TuplePattern) {
    rebinding.pattern = subject_.lastChild(rebinding.pattern);
    rebinding.inPair = false;
  }
  return rebinding;
}

bool Origins::isUsedAt(LocalId local, uint32_t offset) const {
  const std::vector<Consumption>& all = subject_.program.consumptions;
  return std::any_of(all.begin(), all.end(),
                     [&](const Consumption& one) { return one.local == local && one.gone.touches(offset); });
}

bool Origins::isEverUsed(LocalId local) const {
  const std::vector<Consumption>& all = subject_.program.consumptions;
  return std::any_of(all.begin(), all.end(), [&](const Consumption& one) { return one.local == local; });
}

NodeId Origins::hiderOf(LocalId local) const {
  const IdVector<LocalId, Local>& locals = subject_.program.locals;
  const Local* hider = nullptr;
  for (uint32_t index = indexOf(local) + 1; index < locals.size(); ++index) {
    const Local& other = locals[LocalId{index}];
    const uint32_t place = other.scope.begin;
    if (other.name == locals[local].name && locals[local].scope.touches(place) &&
        (hider == nullptr || !hider->scope.touches(place))) {
      hider = &other;
    }
  }
  return hider == nullptr ? NodeId::None : hider->pattern;
}

std::vector<NodeId> Origins::typeBindersAt(NodeId node) const {
  std::vector<NodeId> binders;
  for (NodeId around = node; around != NodeId::None; around = parent(around)) {
    const NodeKind kind = tree_[around].kind;
    if (kind == NodeKind::ForallType || kind == NodeKind::RecType || kind == NodeKind::TypeLambda)
      binders.push_back(tree_.child(around, 0));
    if (kind != NodeKind::Clause) continue;
    for (const NodeId pattern : subject_.patternsOf(around)) {
      if (tree_[pattern].kind == NodeKind::TypeParameter) binders.push_back(tree_.child(pattern, 0));
    }
  }
  if (subject_.rules.declaresInOrder) return binders;
  const std::optional<GlobalId> function = definitionAt(subject_.span(node).begin);
  if (!function || subject_.arityOf(subject_.program.definition(*function).clauses[0]) == 0) return binders;
  for (std::vector<NodeId> work{subject_.program.definition(*function).signature}; !work.empty();) {
    const NodeId next = work.back();
    work.pop_back();
    const Referent referent = subject_.program.referents[next];
    if (referent.is == Referent::Is::TypeVariable && referent.as<NodeId>() == next) binders.push_back(next);
    work.insert(work.end(), tree_.children(next).rbegin(), tree_.children(next).rend());
  }
  return binders;
}

}  // namespace parley::explain
