#include "check/names/pairing.h"

#include <algorithm>
#include <map>

namespace parley::check {
namespace {

class Pairing {
 public:
  explicit Pairing(const Pass& pass) : pass_(pass), tree_(pass.tree) {}

  void take(NodeId declaration) {
    const std::span<const NodeId> parts = tree_.children(declaration);
    switch (tree_[declaration].kind) {
      case NodeKind::Signature:
        return takeSignature(declaration);
      case NodeKind::Function: {
        Global& function = define(parts[0]);
        function.function = declaration;
        function.clauses.assign(parts.begin() + 1, parts.end());
        return;
      }
      case NodeKind::Let:
        for (const NodeId variable : variablesOf(pass_, parts[0])) define(variable).initialiser = declaration;
        return;
      case NodeKind::Broken:
        for (const NodeId binder : parts) define(binder).isBroken = true;
        return;
      case NodeKind::Mutual:
        for (const NodeId part : parts) take(part);
        return;
      default:
        return;
    }
  }

  std::vector<Global> result() && { return std::move(found_); }

 private:
  // One `let` after another makes one Block, but a signature does not reach past its own.
  Global* awaiting(NodeId binder) {
    const auto entry = open_.find(tree_[binder].name);
    if (entry == open_.end()) return nullptr;
    Global& waiting = found_[entry->second];
    const uint64_t end = tree_[waiting.signature].payload;
    return pass_.span(binder).begin < end ? &waiting : nullptr;
  }

  void takeSignature(NodeId signature) {
    const NodeId binder = tree_.child(signature, 0);
    if (Global* first = awaiting(binder)) {
      pass_.fail(pass_.span(binder), fault::Duplicate{signature, first->signature});
      first->isBroken = true;
      return;
    }
    open_[tree_[binder].name] = found_.size();
    found_.push_back({.name = tree_[binder].name, .binder = binder, .signature = signature});
  }

  Global& define(NodeId binder) {
    Global* global = awaiting(binder);
    if (global == nullptr)
      global = &found_.emplace_back(Global{.name = tree_[binder].name, .binder = binder});
    global->definer = binder;
    open_.erase(global->name);
    return *global;
  }

  const Pass& pass_;
  const Tree& tree_;
  std::vector<Global> found_;
  std::map<Symbol, size_t> open_;
};

}  // namespace

std::vector<Global> pairWithSignatures(const Pass& pass, std::span<const NodeId> declarations) {
  Pairing pairing(pass);
  for (const NodeId declaration : declarations) pairing.take(declaration);
  return std::move(pairing).result();
}

std::vector<NodeId> variablesOf(const Subject& subject, NodeId pattern) {
  std::vector<NodeId> variables;
  std::vector<NodeId> work{pattern};
  while (!work.empty()) {
    const NodeId next = work.back();
    work.pop_back();
    if (subject.tree[next].kind == NodeKind::VariablePattern) variables.push_back(next);
    const std::span<const NodeId> parts = subject.tree.children(next);
    work.insert(work.end(), parts.rbegin(), parts.rend());
  }
  return variables;
}

void checkCompleteness(const Pass& pass, GlobalId id) {
  Global& global = pass.learnt.definition(id);
  if (global.definer == NodeId::None && !global.isBroken && !global.inLibrary)
    pass.fail(pass.span(global.binder), fault::MissingDefinition{id});
  if (global.clauses.empty()) return;
  const uint32_t arity = pass.arityOf(global.clauses[0]);
  std::erase_if(global.clauses, [&](NodeId clause) {
    if (pass.tree[clause].flag) pass.skip(pass.span(clause));
    if (pass.arityOf(clause) == arity) return false;
    pass.fail(headOfClause(pass, clause), fault::UnevenClause{id, clause});
    return true;
  });
}

}  // namespace parley::check
