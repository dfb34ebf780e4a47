#pragma once

#include <set>

#include "api/annotate/rewriter.h"
#include "types/print.h"

namespace parley::annotation {

// Sees to it that the variables in an inferred argument can be written where it stands. One that has no name
// gets a parameter, and one that is hidden there is freed by renaming what hides it.
class VariableNames {
 public:
  explicit VariableNames(Rewriter& rewriter);

  void require(TypeId type, NodeId place);
  // These two come after every require().
  Renaming renamingFor(TypeId type, NodeId place);
  void addParameters();

 private:
  struct Scope {
    NodeId binder;
    Span span;
  };

  NodeId declarationOf(NodeId node) const;
  void survey(NodeId node);
  // The binders in scope, the innermost first.
  std::vector<NodeId> bindersAt(NodeId place) const;
  std::optional<size_t> impliedAt(TypeId variable, NodeId place) const;
  std::string freshName(TypeId variable, NodeId place);
  void rename(NodeId binder, NodeId place);
  bool standsAmongParameters(NodeId site) const;
  void wrapInLambda(const ImpliedVariable& implied, const std::string& parameter);
  void addParameter(const ImpliedVariable& implied, const std::string& parameter);

  Rewriter& rewriter_;
  const Tree& tree_;
  const Program& program_;
  Types& types_;
  // By top-level declaration; those of the file itself are under None.
  std::map<NodeId, std::vector<Scope>> scopes_;
  std::map<NodeId, std::set<std::string>> taken_;
  std::multimap<NodeId, NodeId> mentions_;   // by binder
  std::multimap<TypeId, size_t> impliedBy_;  // places in Program::impliedVariables
  std::map<NodeId, std::string> renamed_;
  std::map<size_t, std::string> added_;
};

}  // namespace parley::annotation
