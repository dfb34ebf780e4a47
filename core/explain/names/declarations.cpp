// Names that are declared twice, or by half.
#include <algorithm>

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
    const NodeKind around = explainer.origins.parentKind(NodeId{index});
    if (node.kind == NodeKind::Name ||
        explainer.program.referents[NodeId{index}].is == Referent::Is::Global ||
        (node.kind == NodeKind::Binder &&
         (around == NodeKind::Signature || around == NodeKind::Clause || around == NodeKind::Function)) ||
        NodeId{index} == explainer.program.definition(global).binder) {
      spans.push_back(bareSpan(explainer, NodeId{index}));
    }
  }
  return spans;
}

// The Module or Block that holds the declaration of a name.
NodeId homeOf(const Explainer& explainer, NodeId node) {
  while (node != NodeId::None && explainer.tree[node].kind != NodeKind::Module &&
         explainer.tree[node].kind != NodeKind::Block)
    node = explainer.origins.parent(node);
  return node;
}

std::vector<GlobalId> unsignedBeside(const Explainer& explainer, GlobalId id) {
  const Program& program = explainer.program;
  const bool isLocal = program.isLocal(id);
  const NodeId home = homeOf(explainer, program.definition(id).binder);
  std::vector<GlobalId> found;
  for (uint32_t index = 0; index < program.globals.size() + program.localDefinitions.size(); ++index) {
    const Global& other = program.definition(GlobalId{index});
    if (other.signature == NodeId::None && !other.inLibrary && program.isLocal(GlobalId{index}) == isLocal &&
        (!isLocal || homeOf(explainer, other.binder) == home))
      found.push_back(GlobalId{index});
  }
  return found;
}

// In FreeST 5 a signature is for the next definition of its name.
bool reportLateSignature(Explainer& explainer, GlobalId id) {
  const Global& late = explainer.program.definition(id);
  for (const GlobalId other : unsignedBeside(explainer, id)) {
    const Global& defined = explainer.program.definition(other);
    const Span signature = explainer.span(late.signature);
    const uint32_t place = explainer.span(defined.binder).begin;
    if (defined.name != late.name || place > signature.begin) continue;
    explainer.symptoms.noteBroken(other);
    const std::string_view before = explainer.sources.text({place, signature.begin});
    const uint32_t end = place + static_cast<uint32_t>(std::min(before.rfind('\n'), before.size()));
    explainer
        .error(Code::MissingDefinition, explainer.at->span,
               fmt::format("The signature of `{}` stands below its definition, but must come first.",
                           explainer.text(late.name)))
        .label(explainer.span(defined.binder), "it is defined here")
        .fix("Move the signature up",
             {{{place, place},
               fmt::format("{}\n{}", explainer.sources.text(signature), indentationAt(explainer, place))},
              {{end, signature.end}, ""}});
    return true;
  }
  return false;
}

// A signature that lacks a definition and a definition that lacks a signature may be one misspelling.
bool pairWithMisspelling(Explainer& explainer, Diagnostic& error, GlobalId id) {
  const std::vector<GlobalId> fellows = unsignedBeside(explainer, id);
  std::vector<Symbol> withoutSignature;
  for (const GlobalId other : fellows) withoutSignature.push_back(explainer.program.definition(other).name);
  Diagnostic probe = error;
  const Global& global = explainer.program.definition(id);
  if (!suggest(explainer, probe, error.span, global.name, withoutSignature)) return false;
  const Symbol other = explainer.names.intern(probe.fixes[0].edits[0].text);
  const GlobalId otherId = *std::find_if(fellows.begin(), fellows.end(), [&](GlobalId fellow) {
    return explainer.program.definition(fellow).name == other;
  });
  explainer.symptoms.noteBroken(otherId);
  error.label(explainer.span(explainer.program.definition(otherId).binder),
              fmt::format("this defines `{}`, which has no signature", explainer.text(other)));
  const std::vector<Span> declared = mentionsOf(explainer, id);
  const std::vector<Span> defined = mentionsOf(explainer, otherId);
  // The spelling that the rest of the program prefers is the one to keep.
  const bool keepsDeclared =
      declared.size() + explainer.program.definition(otherId).clauses.size() > defined.size();
  const std::string kept(explainer.text(keepsDeclared ? global.name : other));
  std::vector<Edit> edits;
  for (const Span mention : keepsDeclared ? defined : declared) {
    if (edits.empty() || edits.back().span != mention) edits.push_back({mention, kept});
  }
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
  } else if (explainer.tree[duplicate.declaration].kind == NodeKind::Signature) {
    if (global) explainer.symptoms.noteBroken(*global);
    reportDuplicate(explainer, duplicate, "a signature");
  } else if (!global) {
    reportDuplicate(explainer, duplicate, "a declaration");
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
  if (!explainer.symptoms.noteBroken(missing.global) || reportLateSignature(explainer, missing.global))
    return;
  const std::string_view name = explainer.text(explainer.program.definition(missing.global).name);
  Diagnostic& error = explainer.report(Code::MissingDefinition, explainer.at->span,
                                       fmt::format("`{}` has a signature but no definition.", name));
  if (!pairWithMisspelling(explainer, error, missing.global)) {
    error.note(
        fmt::format("Add a line that starts with `{}`, followed by its parameters, `=` and its body.", name));
  }
}

void explain(Explainer& explainer, const fault::MissingSignature& missing) {
  if (explainer.symptoms.isBroken(missing.global)) return explainer.doubt();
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
    error.note(fmt::format("Every {} needs a line `{} : …` that gives its type.",
                           isFreeST5(explainer) ? "function" : "top-level definition", name));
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
