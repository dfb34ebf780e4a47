// Variables and constructors that are not in scope.
#include <algorithm>
#include <cctype>

#include "explain/names/order.h"
#include "explain/terms/steps.h"
#include "explain/wording.h"

namespace parley::explain {
namespace {

// A variable of that name from earlier in the same definition, whose scope has ended.
const Local* findExpired(const Explainer& explainer, NodeId node) {
  const std::optional<GlobalId> current = explainer.current();
  if (!current) return nullptr;
  const uint32_t start = explainer.span(explainer.program.definition(*current).clauses[0]).begin;
  for (uint32_t index = explainer.at->locals; index-- > 0;) {
    const Local& local = explainer.program.locals[LocalId{index}];
    if (local.scope.begin < start) break;
    if (local.name == explainer.tree[node].name) return &local;
  }
  return nullptr;
}

// A linear variable that is still to be used comes first, as the likeliest thing to have been meant.
std::vector<Symbol> variablesInScope(const Explainer& explainer) {
  const uint32_t place = explainer.at->span.begin;
  std::set<LocalId> used;
  for (const Consumption& consumption : explainer.program.consumptions) {
    if (consumption.gone.touches(place)) used.insert(consumption.local);
  }
  std::vector<Symbol> names;
  std::set<Symbol> others;
  for (uint32_t index = 0; index < explainer.at->locals; ++index) {
    const Local& local = explainer.program.locals[LocalId{index}];
    if (!local.scope.touches(place)) continue;
    if (local.linear && !used.contains(LocalId{index})) names.push_back(local.name);
    others.insert(local.name);
  }
  names.insert(names.end(), others.begin(), others.end());
  return names;
}

// Its signature has the error.
bool lacksDefinition(const Explainer& explainer, Symbol name) {
  return std::any_of(explainer.faults.begin(), explainer.faults.end(), [&](const Fault& fault) {
    const auto* missing = fault.as<fault::MissingDefinition>();
    return missing != nullptr && explainer.program.definition(missing->global).name == name;
  });
}

void reportUnknownName(Explainer& explainer, NodeId node) {
  const Symbol name = explainer.tree[node].name;
  if (explainer.symptoms.followsBrokenPattern(explainer.span(node)) || explainEarlyUse(explainer, node) ||
      !explainer.symptoms.isFirst(Code::UnknownName, name) || lacksDefinition(explainer, name)) {
    return;
  }
  const std::string_view text = explainer.text(name);
  const bool isWord = explainer.sources.text(bareSpan(explainer, node)) == text;
  Diagnostic& error =
      explainer.error(Code::UnknownName, isWord ? bareSpan(explainer, node) : explainer.span(node),
                      fmt::format("Nothing named `{}` is in scope here.", text));
  if (const Local* expired = findExpired(explainer, node)) {
    error.label(explainer.span(expired->pattern), fmt::format("the scope of this `{}` has ended", text));
    return;
  }
  if (!isWord || std::ispunct(static_cast<unsigned char>(text[0])) != 0) return;
  if (text == "do" || text == "return") {
    error.note("Steps are joined with `;` or `let … in`, and the last one gives the result.");
    return;
  }
  std::vector<Symbol> candidates = variablesInScope(explainer);
  for (const Symbol other : explainer.topLevel.values.visibleNames()) candidates.push_back(other);
  for (const Symbol other : explainer.topLevel.constructors.visibleNames()) candidates.push_back(other);
  suggest(explainer, error, error.span, name, candidates);
}

void reportUnknownConstructor(Explainer& explainer, NodeId node) {
  const Symbol name = explainer.tree[node].name;
  if (reportMissingSelect(explainer, node) || !explainer.symptoms.isFirst(Code::UnknownConstructor, name))
    return;
  const std::string_view text = explainer.text(name);
  Diagnostic& error = explainer.error(Code::UnknownConstructor, bareSpan(explainer, node),
                                      fmt::format("There is no constructor named `{}`.", text));
  if (explainer.topLevel.typeNames.find(name, false) || explainer.topLevel.baseTypes.find(name)) {
    error.message = fmt::format("`{}` is a type, but a value is needed here.", text);
    error.note(fmt::format("A type argument is written `{}`.", bracketsTypeArguments(explainer)
                                                                   ? fmt::format("[{}]", text)
                                                                   : fmt::format("@{}", text)));
    return;
  }
  for (const TypeId type : explainer.program.types) {
    const Form form = explainer.types.form(type);
    if ((form != Form::Choice && form != Form::Variant) || !fieldType(explainer, type, name)) continue;
    error.note(
        form == Form::Choice
            ? fmt::format(
                  "`{0}` is a label of a choice. To choose it on a channel `c`, write `select {0} c`.", text)
            : fmt::format("`{0}` is a label of a variant. Say which, as in `({0} … : {1})`.", text,
                          sourceText(explainer, type)));
    return;
  }
  std::vector<Symbol> candidates = explainer.topLevel.constructors.visibleNames();
  for (const Symbol variable : variablesInScope(explainer)) candidates.push_back(variable);
  explainer.topLevel.values.own.collectNames(candidates);
  suggest(explainer, error, error.span, name, candidates);
}

}  // namespace

void explain(Explainer& explainer, const fault::Unbound& unbound) {
  explainer.doubt();
  if (explainer.topLevel.faultyNames.find(explainer.tree[unbound.name].name)) return;
  switch (explainer.tree[unbound.name].kind) {
    case NodeKind::UpperName:
      return reportUnknownConstructor(explainer, unbound.name);
    case NodeKind::TypeName:
      return explainUnboundType(explainer, unbound.name);
    case NodeKind::TypeVariable:
    case NodeKind::MultiplicityVariable:
      return explainUnboundTypeVariable(explainer, unbound.name);
    default:
      return reportUnknownName(explainer, unbound.name);
  }
}

}  // namespace parley::explain
