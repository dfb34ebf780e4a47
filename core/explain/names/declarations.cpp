// Names that are declared twice, or by half.
#include "explain/patterns/slips.h"
#include "explain/wording.h"

namespace parley::explain {
namespace {

Diagnostic& reportDuplicate(Explainer& explainer, const fault::Duplicate& duplicate, std::string_view what) {
  const Tree& tree = explainer.tree;
  const NodeId binder = tree.child(duplicate.declaration, 0);
  const NodeId first =
      tree[duplicate.first].kind == NodeKind::Binder ? duplicate.first : tree.child(duplicate.first, 0);
  return explainer
      .report(Code::DuplicateDeclaration, explainer.span(binder),
              fmt::format("`{}` already has {}.", explainer.nameOf(binder), what))
      .label(explainer.span(first), "the first one is here");
}

std::vector<Span> mentionsOf(const Explainer& explainer, GlobalId global) {
  std::vector<Span> spans;
  for (uint32_t index = 0; index < explainer.tree.size(); ++index) {
    const Node& node = explainer.tree[NodeId{index}];
    if (node.name != explainer.program.definition(global).name || explainer.inLibrary(NodeId{index}))
      continue;
    if (node.kind == NodeKind::Name ||
        explainer.program.referents[NodeId{index}].is == Referent::Is::Global) {
      spans.push_back(bareSpan(explainer, NodeId{index}));
    }
  }
  return spans;
}

// A signature that lacks a definition and a definition that lacks a signature may be one misspelling.
bool pairWithMisspelling(Explainer& explainer, Diagnostic& error, GlobalId id) {
  std::vector<Symbol> withoutSignature;
  for (const Global& other : explainer.program.globals) {
    if (other.signature == NodeId::None) withoutSignature.push_back(other.name);
  }
  Diagnostic probe = error;
  const Global& global = explainer.program.definition(id);
  if (!suggest(explainer, probe, error.span, global.name, withoutSignature)) return false;
  const Symbol other = explainer.names.intern(probe.fixes[0].edits[0].text);
  const GlobalId otherId = explainer.topLevel.values.own.find(other).value_or(id);
  explainer.symptoms.noteBroken(otherId);
  error.label(explainer.span(explainer.program.globals[otherId].binder),
              fmt::format("this defines `{}`, which has no signature", explainer.text(other)));
  const std::vector<Span> declared = mentionsOf(explainer, id);
  const std::vector<Span> defined = mentionsOf(explainer, otherId);
  // The spelling that the rest of the program prefers is the one to keep.
  const bool keepsDeclared =
      declared.size() + explainer.program.globals[otherId].clauses.size() > defined.size();
  const std::string kept(explainer.text(keepsDeclared ? global.name : other));
  std::vector<Edit> edits;
  for (const Span mention : keepsDeclared ? defined : declared) edits.push_back({mention, kept});
  error.fix(fmt::format("Spell it `{}` throughout", kept), std::move(edits));
  return true;
}

}  // namespace

void explain(Explainer& explainer, const fault::Duplicate& duplicate) {
  const NodeId binder = explainer.tree.child(duplicate.declaration, 0);
  const std::optional<GlobalId> global = globalAt(explainer, binder);
  if (duplicate.first == NodeId::None) {
    explainer.report(Code::DuplicateDeclaration, explainer.span(binder),
                     fmt::format("`{}` is a built-in type. Choose another name.", explainer.nameOf(binder)));
  } else if (!global) {
    reportDuplicate(explainer, duplicate, "a declaration");
  } else if (explainer.tree[duplicate.declaration].kind == NodeKind::Signature) {
    explainer.symptoms.noteBroken(*global);
    reportDuplicate(explainer, duplicate, "a signature");
  } else if (explainer.symptoms.noteBroken(*global)) {
    const bool hasParameters = explainer.arityOf(duplicate.declaration) > 0;
    // The first may have failed for a pattern, which has an error of its own.
    if (explainer.tree[duplicate.first].flag && hasParameters) return;
    Diagnostic& error = reportDuplicate(explainer, duplicate, "a definition");
    if (hasParameters)
      error.note("A FreeST 2 function has one equation. Tell its cases apart with `case` or `if`.");
  }
}

void explain(Explainer& explainer, const fault::UnevenClause& uneven) {
  if (!explainer.symptoms.noteBroken(uneven.function)) return;
  std::vector<NodeId> clauses = explainer.program.definition(uneven.function).clauses;
  const NodeId first = explainer.tree.child(clauses[0], 0);
  Diagnostic& error = explainer.report(
      Code::ClauseArity, explainer.at->span,
      fmt::format("This clause of `{}` has {}, but the first has {}.", explainer.nameOf(first),
                  counted(explainer.arityOf(uneven.clause), "parameter"),
                  counted(explainer.arityOf(clauses[0]), "parameter")));
  error.label(explainer.span(first), "the first clause is here");
  for (const Fault& other : explainer.faults) {
    const auto* stray = other.as<fault::UnevenClause>();
    if (stray != nullptr && stray->function == uneven.function) clauses.push_back(stray->clause);
  }
  if (explainLooseFields(explainer, error, clauses, SIZE_MAX))
    explainer.symptoms.isFirst(Code::TooManyParameters, uneven.function);
}

void explain(Explainer& explainer, const fault::MissingDefinition& missing) {
  if (!explainer.symptoms.noteBroken(missing.global)) return;
  const std::string_view name = explainer.text(explainer.program.definition(missing.global).name);
  Diagnostic& error = explainer.report(Code::MissingDefinition, explainer.at->span,
                                       fmt::format("`{}` has a signature but no definition.", name));
  if (!pairWithMisspelling(explainer, error, missing.global)) {
    error.note(
        fmt::format("Add a line that starts with `{}`, followed by its parameters, `=` and its body.", name));
  }
}

void explain(Explainer& explainer, const fault::MissingSignature& missing) {
  if (explainer.symptoms.isBroken(missing.global)) return;
  const Global& global = explainer.program.definition(missing.global);
  const NodeId clause = global.clauses[0];
  const std::deque<Finding>& earlier = explainer.findings.all;
  const bool bodyHolds = earlier.empty() || !earlier.back().isError() ||
                         !explainer.span(clause).touches(earlier.back().diagnostic.span.begin);
  const TypeId type =
      explainer.arityOf(clause) == 0 ? explainer.program.types[explainer.lastChild(clause)] : TypeId::Error;
  const std::string_view name = explainer.text(global.name);
  Diagnostic& error = explainer.error(Code::MissingSignature, explainer.at->span,
                                      fmt::format("`{}` has no signature.", name));
  if (!bodyHolds || explainer.types.containsError(type)) {
    error.note(fmt::format("Every top-level definition needs a line `{} : …` that gives its type.", name));
    return;
  }
  const std::string signature =
      fmt::format("{} : {}", definedName(explainer, global.binder), sourceText(explainer, type));
  error.fix(fmt::format("Add `{}`", signature), {{explainer.span(clause).start(), signature + "\n"}});
}

void explain(Explainer& explainer, const fault::BoundTwice& twice) {
  explainer
      .error(Code::DuplicateVariable, explainer.at->span,
             fmt::format("`{}` is bound twice side by side. Give each value a name of its own.",
                         explainer.nameOf(twice.pattern)))
      .label(explainer.span(twice.earlier), "the first one is here");
}

}  // namespace parley::explain
