// Variables, top-level names and constructors where they are used.
#include <cctype>

#include "check/declarations.h"
#include "check/expressions.h"
#include "check/leniency.h"
#include "check/type_names.h"
#include "check/wording.h"

namespace parley::check {
namespace {

// A variable of that name from earlier in the same definition, whose scope has ended.
const Local* findExpired(const Checker& checker, NodeId node) {
  if (!checker.current) return nullptr;
  const uint32_t start = checker.span(checker.program.globals[*checker.current].clauses[0]).begin;
  for (uint32_t index = checker.program.locals.size(); index-- > 0;) {
    const Local& local = checker.program.locals[LocalId{index}];
    if (local.scope.begin < start) break;
    if (local.name == checker.tree[node].name) return &local;
  }
  return nullptr;
}

void reportUnknownName(Checker& checker, NodeId node) {
  const Symbol name = checker.tree[node].name;
  if (checker.afterBrokenPattern.touches(checker.span(node).begin)) {
    ++checker.doubts;
    return;
  }
  if (!isNewlyUnknown(checker, Code::UnknownName, name)) return;
  const std::string_view text = checker.text(name);
  const bool isWord = checker.sources.text(bareSpan(checker, node)) == text;
  Diagnostic& error = checker.error(Code::UnknownName, isWord ? bareSpan(checker, node) : checker.span(node),
                                    fmt::format("Nothing named `{}` is in scope here.", text));
  if (const Local* expired = findExpired(checker, node)) {
    error.label(checker.span(expired->pattern), fmt::format("the scope of this `{}` has ended", text));
    return;
  }
  if (!isWord || std::ispunct(static_cast<unsigned char>(text[0])) != 0) return;
  if (text == "do" || text == "return") {
    error.note("Steps are joined with `;` or `let … in`, and the last one gives the result.");
    return;
  }
  std::vector<Symbol> candidates;
  // A linear variable that is still to be used is the likeliest thing to have been meant.
  for (const Context::Binding& binding : checker.context.bindings) {
    const Local& local = checker.program.locals[binding.local];
    if (local.linear && !checker.context.states[binding.local].used) candidates.push_back(local.name);
  }
  checker.context.visible.collectNames(candidates);
  for (const Symbol other : checker.values.visibleNames()) candidates.push_back(other);
  for (const Symbol other : checker.constructors.visibleNames()) candidates.push_back(other);
  suggest(checker, error, error.span, name, candidates);
}

TypeId useGlobal(Checker& checker, GlobalId global, NodeId node) {
  checker.refer(node, Referent::Is::Global, global);
  const TypeId type = typeOfGlobal(checker, global);
  if (checker.types.containsError(type) || checker.globals[global].misdeclared) {
    ++checker.doubts;
    return TypeId::Error;
  }
  const std::optional<LocalId> linear = checker.globals[global].linear;
  if (!linear || (checker.current == global && allowSelfCall(checker, global, checker.span(node))))
    return type;
  if (checker.rules.linearGlobalsMustBeUsed && checker.current == global) {
    if (!std::exchange(checker.context.states[*linear].excused, true)) {
      checker
          .error(Code::UsedTwice, checker.span(node),
                 fmt::format("`{}` is linear, so it is used exactly once and cannot call on itself.",
                             checker.nameOf(node)))
          .label(checker.span(checker.program.globals[global].signature), "its type is linear");
    }
    return TypeId::Error;
  }
  return useLocal(checker, *linear, checker.span(node));
}

}  // namespace

// TA-LinVar, TA-UnVar, TA-Const
TypeId lookUpName(Checker& checker, NodeId node) {
  const Symbol name = checker.tree[node].name;
  if (const std::optional<LocalId> local = checker.context.visible.find(name)) {
    checker.refer(node, Referent::Is::Local, *local);
    checker.program.types[node] = checker.program.locals[*local].type;
    return useLocal(checker, *local, checker.span(node));
  }
  if (const std::optional<GlobalId> global = checker.values.find(name, checker.inLibrary)) {
    return checker.program.types[node] = useGlobal(checker, *global, node);
  }
  reportUnknownName(checker, node);
  return TypeId::Error;
}

TypeId lookUpConstructor(Checker& checker, NodeId node) {
  const Symbol name = checker.tree[node].name;
  const std::optional<ConstructorId> constructor = checker.constructors.find(name, checker.inLibrary);
  if (!constructor || checker.brokenNames.find(name)) {
    reportUnknownConstructor(checker, node);
    return TypeId::Error;
  }
  checker.refer(node, Referent::Is::Constructor, *constructor);
  return checker.program.types[node] = checker.program.constructors[*constructor].type;
}

void reportUnknownConstructor(Checker& checker, NodeId node) {
  const Symbol name = checker.tree[node].name;
  if (!isNewlyUnknown(checker, Code::UnknownConstructor, name)) return;
  const std::string_view text = checker.text(name);
  Diagnostic& error = checker.error(Code::UnknownConstructor, bareSpan(checker, node),
                                    fmt::format("There is no constructor named `{}`.", text));
  if (checker.typeNames.find(name, false) || checker.baseTypes.find(name)) {
    error.message = fmt::format("`{}` is a type, but a value is needed here.", text);
    error.note(fmt::format("A type argument is written `{}{}{}`.", checker.rules.typeArgumentOpen, text,
                           checker.rules.typeArgumentClose));
    return;
  }
  for (const TypeId type : checker.program.types) {
    const Form form = checker.types.form(type);
    if ((form != Form::Choice && form != Form::Variant) || !fieldType(checker, type, name)) continue;
    error.note(
        form == Form::Choice
            ? fmt::format(
                  "`{0}` is a label of a choice. To choose it on a channel `c`, write `select {0} c`.", text)
            : fmt::format("`{0}` is a label of a variant. Say which, as in `({0} … : {1})`.", text,
                          sourceText(checker, type)));
    return;
  }
  std::vector<Symbol> candidates = checker.constructors.visibleNames();
  checker.context.visible.collectNames(candidates);
  checker.values.own.collectNames(candidates);
  suggest(checker, error, error.span, name, candidates);
}

}  // namespace parley::check
