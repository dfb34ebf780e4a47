#include "api/inferred.h"

#include <algorithm>
#include <unordered_map>

#include "api/annotate.h"
#include "api/lookup.h"
#include "source/sorting.h"
#include "types/print.h"

namespace parley {
namespace {

constexpr uint32_t longestArgument = 80;

TypeBinding bindingOf(Types& types, const Instantiation& instantiation) {
  return {std::string(types.names().text(types.name(instantiation.quantifier))),
          print(types, instantiation.argument), instantiation.written == NodeId::None};
}

class Placer {
 public:
  explicit Placer(Analysis& analysis)
      : analysis_(analysis),
        tree_(analysis.tree()),
        program_(analysis.checked().program()),
        types_(analysis.checked().types()) {
    for (uint32_t index = 0; index < tree_.size(); ++index) survey(NodeId{index});
  }

  std::vector<InferredArguments> place() {
    for (const Instantiation& instantiation : program_.instantiations) {
      const Span callee = tree_[instantiation.callee].span;
      if (!isInMainFile(analysis_, callee) || operators_.contains(indexOf(instantiation.callee))) continue;
      Call& call = calls_[instantiation.callee];
      if (instantiation.written != NodeId::None) {
        call.reached = std::max(call.reached, tree_[instantiation.written].span.end);
      } else if (const std::optional<uint32_t> end = endOfValues(instantiation, call);
                 end && !types_.containsError(instantiation.argument)) {
        add(instantiation, call, std::max(*end, call.reached));
      }
    }
    for (InferredArguments& hint : found_) {
      if (hasBrackets()) hint.text = "[" + hint.text + "]";
    }
    sortStably(found_, [](const InferredArguments& a, const InferredArguments& b) {
      return std::pair(a.position.line, a.position.column) < std::pair(b.position.line, b.position.column);
    });
    return std::move(found_);
  }

 private:
  using Of = InferredArguments::Of;

  struct Call {
    std::vector<uint32_t> valueEnds;
    uint32_t reached = 0;  // the end of the last argument that is written
    uint32_t lastPlace = 0;
    size_t lastHint = 0;
  };

  bool hasBrackets() const { return analysis_.dialect() == Dialect::FreeST2; }

  uint64_t keyOf(NodeId name) const {
    const Referent referent = recordedReferent(program_, name);
    return pairKey(referent.is, referent.id);
  }

  void survey(NodeId node) {
    if (!isInMainFile(analysis_, tree_[node].span)) return;
    const std::span<const NodeId> parts = tree_.children(node);
    const auto define = [&](NodeId definition) {
      const auto [entry, isNew] =
          definitions_.try_emplace(keyOf(tree_.child(definition, 0)), tree_[node].span);
      entry->second = cover(entry->second, tree_[node].span);
    };
    switch (tree_[node].kind) {
      case NodeKind::Apply:
        for (const NodeId argument : parts.subspan(1)) {
          if (!tree_.isTypeArgument(argument)) calls_[parts[0]].valueEnds.push_back(tree_[argument].span.end);
        }
        return;
      case NodeKind::Operators:
        for (size_t index = 1; index < parts.size(); index += 2) operators_.insert(indexOf(parts[index]));
        return;
      case NodeKind::Section:
        operators_.insert(indexOf(parts[0]));
        return;
      case NodeKind::Clause:
      case NodeKind::Function:
        return define(node);
      case NodeKind::Mutual:
        for (const NodeId part : parts) {
          if (tree_[part].kind == NodeKind::Function) define(part);
        }
        return;
      default:
        return;
    }
  }

  // Nothing if a value that comes down a pipeline is among those taken before.
  std::optional<uint32_t> endOfValues(const Instantiation& instantiation, const Call& call) const {
    if (instantiation.given == 0) return tree_[instantiation.callee].span.end;
    if (instantiation.given > call.valueEnds.size()) return std::nullopt;
    return call.valueEnds[instantiation.given - 1];
  }

  Of classify(const Instantiation& instantiation) const {
    const Referent referent = recordedReferent(program_, instantiation.callee);
    if (referent.is == Referent::Is::Constructor) return Of::Constructor;
    const bool isOwn =
        referent.is == Referent::Is::Local ||
        (referent.is == Referent::Is::Global && !program_.globals[referent.as<GlobalId>()].inLibrary);
    if (!isOwn) return Of::Library;
    const auto definition = definitions_.find(keyOf(instantiation.callee));
    const bool isRecursive = definition != definitions_.end() &&
                             definition->second.touches(tree_[instantiation.callee].span.begin);
    return isRecursive && types_.boundKind(instantiation.quantifier).isSession() ? Of::Continuation
                                                                                 : Of::Function;
  }

  void add(const Instantiation& instantiation, Call& call, uint32_t place) {
    if (std::exchange(call.lastPlace, place) != place) {
      call.lastHint = found_.size();
      found_.push_back({analysis_.mainFile().shownPosition(place, true), tree_[instantiation.callee].span});
    }
    InferredArguments& hint = found_[call.lastHint];
    if (!hint.text.empty()) hint.text += hasBrackets() ? ", " : " ";
    if (!hasBrackets()) hint.text += types_.isMultiplicity(instantiation.argument) ? '#' : '@';
    hint.text += print(types_, instantiation.argument, hasBrackets() ? Placement::Alone : Placement::Atom,
                       longestArgument);
    hint.of = std::max(hint.of, classify(instantiation));
    hint.bindings.push_back(bindingOf(types_, instantiation));
  }

  Analysis& analysis_;
  const Tree& tree_;
  const Program& program_;
  Types& types_;
  std::unordered_map<NodeId, Call> calls_;  // by head
  FlatSet operators_;
  std::unordered_map<uint64_t, Span>
      definitions_;  // by referent: the text in which a call of it is recursive
  std::vector<InferredArguments> found_;
};

}  // namespace

std::vector<InferredArguments> inferredArguments(Analysis& analysis) {
  if (analysis.checked().program().instantiations.empty()) return {};
  return Placer(analysis).place();
}

std::optional<Fix> writeInArguments(Analysis& analysis, std::optional<Position> position) {
  if (analysis.hasErrors()) return std::nullopt;
  if (!position) {
    std::vector<Edit> edits = annotationEdits(analysis);
    if (edits.empty()) return std::nullopt;
    return Fix{"Write in the type arguments of the whole program", std::move(edits)};
  }
  FlatSet callees;
  for (const Instantiation& instantiation : analysis.checked().program().instantiations) {
    if (instantiation.written == NodeId::None) callees.insert(indexOf(instantiation.callee));
  }
  const Tree& tree = analysis.tree();
  const std::vector<NodeId> around = nodesAround(analysis, analysis.mainFile().offset(*position));
  for (auto node = around.rbegin(); node != around.rend(); ++node) {
    const NodeId callee = tree[*node].kind == NodeKind::Apply ? tree.child(*node, 0) : *node;
    if (!callees.contains(indexOf(callee))) continue;
    std::vector<Edit> edits = annotationEdits(analysis, callee);
    if (edits.empty()) continue;
    const Symbol name = tree[callee].name;
    const std::string owner =
        name == Symbol::None ? "this call" : "`" + std::string(analysis.names().text(name)) + "`";
    return Fix{"Write in the type arguments of " + owner, std::move(edits)};
  }
  return std::nullopt;
}

std::optional<Instance> instanceAt(Analysis& analysis, NodeId callee, TypeId polymorphic) {
  Types& types = analysis.checked().types();
  Instance instance;
  std::vector<TypeId> functions;  // those that stand before a quantifier
  TypeId rest = polymorphic;
  for (const Instantiation& instantiation : analysis.checked().program().instantiations) {
    if (instantiation.callee != callee) continue;
    for (rest = types.expose(rest);
         functions.size() < instantiation.given && types.form(rest) == Form::Function;
         rest = types.expose(types.right(rest)))
      functions.push_back(rest);
    if (types.form(rest) != Form::Forall || types.containsError(instantiation.argument)) return std::nullopt;
    rest = types.instantiate(rest, instantiation.argument);
    instance.bindings.push_back(bindingOf(types, instantiation));
  }
  if (instance.bindings.empty()) return std::nullopt;
  for (size_t index = functions.size(); index-- > 0;)
    rest = types.function(types.left(functions[index]), types.multiplicityOf(functions[index]), rest);
  instance.type = describeType(analysis, rest);
  return instance;
}

}  // namespace parley
