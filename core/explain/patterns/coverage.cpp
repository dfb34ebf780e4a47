// Rows that are missing, or never reached.
#include <algorithm>

#include "explain/wording.h"

namespace parley::explain {
namespace {

using Decision = fault::MissingCases::Decision;
constexpr uint32_t maxDescribed = 24;

std::string_view nounFor(const Explainer& explainer, NodeId owner) {
  const NodeKind kind = explainer.tree[owner].kind;
  return kind == NodeKind::Clause ? "clause" : kind == NodeKind::Case ? "branch" : "pattern";
}

// Some of the function's clauses are not among the rows, or the value has the wrong type.
bool lacksRowsByMistake(const Explainer& explainer, NodeId owner) {
  if (explainer.tree[owner].kind != NodeKind::Clause)
    return explainer.symptoms.isSpoiled(explainer.tree.child(owner, 0));
  const std::optional<GlobalId> function = explainer.current();
  return function && explainer.symptoms.isBroken(*function);
}

std::string describePattern(const Explainer& explainer, std::vector<Decision>& pending, bool asAtom) {
  if (pending.empty()) return "_";
  const Decision decision = pending.back();
  pending.pop_back();
  const std::string_view name = explainer.text(decision.name);
  if (decision.arity == 0) return name.empty() ? "_" : std::string(name);
  const Node& like = explainer.tree[decision.like];
  if (like.kind == NodeKind::ChoicePattern || like.kind == NodeKind::ReceivePattern) {
    const bool isChoice = like.kind == NodeKind::ChoicePattern;
    const std::string first =
        isChoice ? fmt::format("&{}", name) : "?" + describePattern(explainer, pending, true);
    const std::string text = fmt::format("{}{}{} {}", like.flag ? "*" : "", first, isChoice ? "" : " ;",
                                         describePattern(explainer, pending, isChoice));
    return asAtom ? "(" + text + ")" : text;
  }
  const bool isTuple = name.empty();
  const bool isInfix = isTuple || name.starts_with("::");
  const std::string infix = isTuple ? ", " : fmt::format(" {} ", name);
  std::string text = isInfix ? describePattern(explainer, pending, !isTuple) : std::string(name);
  for (uint32_t i = isInfix ? 1 : 0; i < std::min<uint32_t>(decision.arity, maxDescribed); ++i) {
    text += (isInfix ? infix : " ") + describePattern(explainer, pending, !isTuple);
  }
  return asAtom || isInfix ? "(" + text + ")" : text;
}

// The patterns of a row that would cover a missing case.
std::string describeRow(const Explainer& explainer, NodeId owner, std::vector<Decision> pending) {
  if (pending.size() > maxDescribed) pending.erase(pending.begin(), pending.end() - maxDescribed);
  const bool isClause = explainer.tree[owner].kind == NodeKind::Clause;
  std::string text;
  for (uint32_t i = 0; i < std::min(isClause ? explainer.arityOf(owner) : 1, maxDescribed); ++i)
    text += (i == 0 ? "" : " ") + describePattern(explainer, pending, isClause);
  return text;
}

// An expression of type `result` that stops the program, having used up the given linear variables.
std::string placeholder(Explainer& explainer, Symbol label, const std::vector<Field>& variables,
                        TypeId result) {
  std::string arguments;
  for (size_t i = variables.size(); i-- > 0;) {
    if (!explainer.types.kind(variables[i].type).isLinear()) continue;
    result = explainer.types.function(variables[i].type, Multiplicity::Unrestricted, result);
    arguments.insert(0, fmt::format(" {}", explainer.text(variables[i].label)));
  }
  if (isFreeST5(explainer))
    return fmt::format("error \"{} is not handled yet\"{}", explainer.text(label), arguments);
  // `error` gives only unrestricted values, and a function is one.
  if (explainer.types.kind(result).isLinear()) {
    result = explainer.types.function(TypeId::Unit, Multiplicity::Unrestricted, result);
    arguments.insert(0, " ()");
  }
  return fmt::format("error {} \"{} is not handled yet\"{}", typeArgumentText(explainer, result),
                     explainer.text(label), arguments);
}

Edit addArms(Explainer& explainer, NodeId node, const std::vector<Field>& missing) {
  const Tree& tree = explainer.tree;
  const Span last = explainer.span(explainer.lastChild(node));
  const Span head = headOfCase(explainer, node);
  const NodeId binder = explainer.lastChild(tree.child(explainer.lastChild(node), 0));
  const Symbol channel =
      tree[binder].kind == NodeKind::VariablePattern ? tree[binder].name : explainer.names.intern("rest");
  const bool onOneLine =
      explainer.sources.position(last.begin).line == explainer.sources.position(head.end).line;
  std::set<LocalId> used;
  for (const Consumption& consumption : explainer.program.consumptions) {
    const NodeId bound = explainer.program.locals[consumption.local].pattern;
    if (last.touches(consumption.use.begin) && !last.touches(explainer.span(bound).begin))
      used.insert(consumption.local);
  }
  std::vector<Field> variables{{channel, TypeId::Error}};
  for (const LocalId local : used)
    variables.push_back({explainer.program.locals[local].name, explainer.program.locals[local].type});
  std::string text;
  for (const Field& label : missing) {
    variables[0].type = label.type;
    const std::string newLine = "\n" + indentationAt(explainer, last.begin);
    text += fmt::format("{}{} {} -> {}",
                        isFreeST5(explainer) ? newLine + "&"
                        : onOneLine          ? ", "
                                             : "," + newLine,
                        explainer.text(label.label), explainer.text(channel),
                        placeholder(explainer, label.label, variables, explainer.program.types[node]));
  }
  return {last.finish(), text};
}

Edit addClauses(Explainer& explainer, NodeId last, size_t column, const std::vector<Field>& missing) {
  const Tree& tree = explainer.tree;
  std::vector<Field> variables;
  for (const NodeId pattern : explainer.patternsOf(last)) {
    if (tree[pattern].kind == NodeKind::TypeParameter) continue;
    const NodeId named =
        variables.size() == column && tree[pattern].childCount > 0 ? explainer.lastChild(pattern) : pattern;
    const Symbol name = tree[named].kind == NodeKind::VariablePattern
                            ? tree[named].name
                            : explainer.names.intern(fmt::format(
                                  "{}{}", variables.size() == column ? 'c' : 'x', variables.size() + 1));
    variables.push_back({name, explainer.program.types[pattern]});
  }
  std::string text;
  for (const Field& label : missing) {
    variables[column].type = label.type;
    text += fmt::format("\n{}{}", indentationAt(explainer, explainer.span(last).begin),
                        definedName(explainer, tree.child(last, 0)));
    for (size_t i = 0; i < variables.size(); ++i) {
      const std::string_view name = explainer.text(variables[i].label);
      text += i == column ? fmt::format(" ({}{} {})", isFreeST5(explainer) ? "&" : "",
                                        explainer.text(label.label), name)
                          : fmt::format(" {}", name);
    }
    text += " = " + placeholder(explainer, label.label, variables, explainer.program.types[last]);
  }
  return {explainer.span(last).finish(), text};
}

// `example` is a pattern on the choice.
void offerRows(Explainer& explainer, Diagnostic& error, NodeId owner, NodeId example, uint32_t column,
               const std::vector<Symbol>& labels) {
  const Step step = explainer.types.step(explainer.program.types[example]);
  std::vector<Field> rows;
  rows.reserve(labels.size());
  for (const Symbol label : labels) {
    const TypeId branch = fieldType(explainer, step.head, label).value_or(TypeId::Error);
    rows.push_back({label, explainer.types.sequence(branch, step.rest)});
  }
  const std::optional<GlobalId> function = explainer.current();
  const std::string title = fmt::format("Add {}", quoteList(explainer, labels, "and"));
  if (explainer.tree[owner].kind == NodeKind::Case) {
    error.fix(title, {addArms(explainer, owner, rows)});
  } else if (explainer.tree[owner].kind == NodeKind::Clause && function) {
    error.fix(title,
              {addClauses(explainer, explainer.program.definition(*function).clauses.back(), column, rows)});
  }
}

// Where each missing case is a whole label of one choice in FreeST 5.
void offerLabels(Explainer& explainer, Diagnostic& warning, const fault::MissingCases& missing) {
  const NodeId example = missing.examples[0][0].like;
  const NodeId row = explainer.origins.parent(example);
  const NodeKind around = explainer.tree[row].kind;
  if (explainer.tree[example].kind != NodeKind::ChoicePattern ||
      (around != NodeKind::Clause && around != NodeKind::Arm))
    return;
  warning.notes = {"The program stops with an error if the other end chooses that."};
  const std::span<const NodeId> rows = explainer.tree.children(explainer.origins.parent(row)).subspan(1);
  const uint32_t column = around == NodeKind::Arm ? 0 : explainer.origins.columnOf(example);
  std::set<Symbol> named;
  for (const NodeId other : rows) {
    for (const NodeId pattern : explainer.tree.children(other)) {
      if (explainer.tree[pattern].kind == NodeKind::ChoicePattern &&
          (around == NodeKind::Arm || explainer.origins.columnOf(pattern) == column))
        named.insert(explainer.tree[explainer.tree.child(pattern, 0)].name);
    }
  }
  if (explainer.tree[example].flag) return;
  std::vector<Symbol> labels =
      labelsOf(explainer, explainer.types.step(explainer.program.types[example]).head);
  std::erase_if(labels, [&](Symbol label) { return named.contains(label); });
  if (labels.size() == missing.count) offerRows(explainer, warning, missing.owner, example, column, labels);
}

}  // namespace

void explain(Explainer& explainer, const fault::MissingCases& missing) {
  if (lacksRowsByMistake(explainer, missing.owner)) return;
  std::string list;
  for (size_t i = 0; i < missing.examples.size(); ++i) {
    if (i > 0) list += i + 1 == missing.count ? " or " : ", ";
    list += "`" + describeRow(explainer, missing.owner, missing.examples[i]) + "`";
  }
  if (missing.count > missing.examples.size())
    list += fmt::format(" or {} more", missing.count - missing.examples.size());
  Diagnostic& warning =
      explainer.report(Code::MissingCases, explainer.at->span,
                       fmt::format("There is no {} for {}.", nounFor(explainer, missing.owner), list));
  warning.note("The program stops with an error if it meets such a value here.");
  if (!missing.examples.empty() && !missing.examples[0].empty()) offerLabels(explainer, warning, missing);
}

void explain(Explainer& explainer, const fault::Unreached& unreached) {
  if (lacksRowsByMistake(explainer, unreached.owner)) return;
  const bool isConstant =
      explainer.tree[unreached.owner].kind == NodeKind::Clause && explainer.arityOf(unreached.owner) == 0;
  explainer.report(
      unreached.tolerated ? Code::UnreachablePattern : Code::DuplicateBranch, explainer.at->span,
      fmt::format("This {} is never reached: {}.", nounFor(explainer, unreached.owner),
                  isConstant ? "the first one always applies" : "those before it cover all that it does"));
}

void explain(Explainer& explainer, const fault::VariableAmongLabels& variable) {
  if (lacksRowsByMistake(explainer, variable.owner)) return;
  const std::string_view noun = nounFor(explainer, variable.owner);
  if (explainer.tree[variable.example].kind != NodeKind::ConstructorPattern &&
      explainer.tree[variable.example].kind != NodeKind::ChoicePattern) {
    explainer
        .report(Code::VariableAmongLabels, explainer.at->span,
                fmt::format(
                    "This {} takes the channel as it is, but another takes a step on it in the same place.",
                    noun))
        .label(explainer.span(variable.example), "this pattern takes a step")
        .note(fmt::format(
            "A step is taken once for all, so each {} needs a pattern for it{}.", noun,
            explainer.tree[variable.example].kind == NodeKind::WaitPattern ? ": write `Wait` here too" : ""));
    return;
  }
  explainer
      .report(Code::VariableAmongLabels, explainer.at->span,
              fmt::format("This {} does not name a label, but another does in the same place.", noun))
      .label(explainer.span(variable.example), "this receives a label from the channel")
      .note(fmt::format("Receiving the label moves the protocol on, so there must be a {} for each label.",
                        noun));
}

void explain(Explainer& explainer, const fault::MissingLabels& missing) {
  if (lacksRowsByMistake(explainer, missing.owner)) return;
  const std::optional<GlobalId> function = explainer.current();
  explainer.symptoms.noteWrongProtocol(function);
  const std::string labels = quoteList(explainer, missing.labels, "and");
  Diagnostic& error = explainer.report(Code::MissingLabels, explainer.at->span,
                                       fmt::format("There is no {} for {}, which the other end may choose.",
                                                   nounFor(explainer, missing.owner), labels));
  if (!missing.column || !function) {
    error.label(explainer.span(missing.example), "the labels are told apart here");
    return;
  }
  offerRows(explainer, error, missing.owner, missing.example, *missing.column, missing.labels);
}

}  // namespace parley::explain
