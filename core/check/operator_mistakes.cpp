#include "check/operator_mistakes.h"

#include <algorithm>

#include "check/wording.h"

namespace parley::check {
namespace {

class OperatorMistakes {
 public:
  OperatorMistakes(Checker& checker, NodeId node, size_t firstError, const Expected* expected)
      : checker_(checker),
        tree_(checker.tree),
        node_(node),
        parts_(tree_.children(node)),
        expected_(expected) {
    for (size_t index = firstError; index < checker.diagnostics.size(); ++index) {
      if (severityOf(checker.diagnostics[index].code) == Severity::Error &&
          !checker.supersededErrors.contains(index))
        errors_.push_back(index);
    }
  }

  bool explain() {
    for (size_t at = 1; at < parts_.size(); at += 2) {
      if (!isBuiltIn(parts_[at])) return false;
    }
    for (size_t at = 1; at < parts_.size(); at += 2) {
      if (symptomAt(parts_[at - 1])) return explainMissingBrackets(at) || explainWrongOperator();
    }
    return explainWrongOperator();
  }

 private:
  // Without `import List`, `++` is unknown.
  bool isBuiltIn(NodeId symbol) const {
    const std::optional<GlobalId> global = globalAt(checker_, symbol);
    if (global) return checker_.program.globals[*global].inLibrary;
    return checker_.nameOf(symbol) == "++" && !localAt(checker_, symbol);
  }

  std::optional<size_t> errorAt(Span span, Code code) const {
    for (const size_t index : errors_) {
      if (checker_.diagnostics[index].code == code && checker_.diagnostics[index].span == span) return index;
    }
    return std::nullopt;
  }

  std::optional<size_t> mismatchAt(NodeId operand) const {
    return errorAt(checker_.span(operand), Code::TypeMismatch);
  }

  TypeId typeOf(NodeId operand) const {
    const std::optional<size_t> error = mismatchAt(operand);
    const auto found = error ? checker_.mismatchedTypes.find(*error) : checker_.mismatchedTypes.end();
    const TypeId type =
        found != checker_.mismatchedTypes.end() ? found->second : checker_.program.types[operand];
    return checker_.types.expose(type);
  }

  // The operand's type and the result's, for the first operator.
  std::pair<TypeId, TypeId> signature() const {
    const Types& types = checker_.types;
    const TypeId type = checker_.program.types[parts_[1]];
    if (types.form(type) != Form::Function) return {TypeId::IntList, TypeId::IntList};
    return {types.left(type), types.right(types.right(type))};
  }

  Diagnostic& report(Code code, NodeId symbol, std::string message,
                     std::vector<std::optional<size_t>> symptoms) {
    // First, for with too many errors it throws, and then the symptoms must stay.
    Diagnostic& error = checker_.error(code, checker_.span(symbol), std::move(message));
    symptoms.push_back(mismatchAt(node_));
    for (const std::optional<size_t> symptom : symptoms) {
      if (symptom && checker_.supersededErrors.insert(*symptom).second) --checker_.errors;
    }
    return error;
  }

  bool is(NodeId node, NodeKind kind) const { return tree_[node].kind == kind && !tree_[node].bracketed; }

  // Of a pipeline, the stage that is written last; `$` has its value there.
  NodeId lastWritten(NodeId node) const {
    if (!is(node, NodeKind::Pipeline)) return node;
    const NodeId value = tree_.child(node, 0);
    return checker_.span(value).end == checker_.span(node).end ? value : checker_.lastChild(node);
  }

  NodeId lastArgumentOf(NodeId operand) const {
    const NodeId last = lastWritten(operand);
    if (last != operand && last == tree_.child(operand, 0)) return last;
    const bool hasOne =
        is(last, NodeKind::Apply) && tree_[checker_.lastChild(last)].kind != NodeKind::TypeArgument;
    return hasOne ? checker_.lastChild(last) : NodeId::None;
  }

  NodeId firstAtomOf(NodeId node) const {
    while (is(node, NodeKind::Apply) || is(node, NodeKind::Operators) ||
           (is(node, NodeKind::Pipeline) && lastWritten(node) != tree_.child(node, 0))) {
      node = tree_.child(node, 0);
    }
    return node;
  }

  // The error about an operand that is a call, or about the stage at its end.
  std::optional<size_t> symptomAt(NodeId operand) const {
    std::optional<size_t> error = mismatchAt(operand);
    if (!error) error = errorAt(checker_.span(operand), Code::MissingArgument);
    return error ? error : errorAt(checker_.span(lastWritten(operand)), Code::MissingArgument);
  }

  // `f x + 1` for `f (x + 1)`, `f x + 1 y` for `f (x + 1) y`, and `f -1` for `f (-1)`, at the operator `at`.
  bool explainMissingBrackets(size_t at) {
    const NodeId call = parts_[at - 1];
    const std::optional<size_t> symptom = symptomAt(call);
    if (!symptom || tree_[call].bracketed) return false;
    const Form form = checker_.types.form(typeOf(call));
    const bool takesMore = !mismatchAt(call) || form == Form::Function || form == Form::Forall;
    const Span sign = checker_.span(parts_[at]);
    if (takesMore && checker_.nameOf(parts_[at]) == "-" && checker_.span(call).end < sign.begin &&
        sign.end == checker_.span(parts_[at + 1]).begin) {
      return reportBrackets(at, *symptom, sign.begin, firstAtomOf(parts_[at + 1]));
    }
    const NodeId argument = lastArgumentOf(call);
    if (argument == NodeId::None) return false;
    // Only the error about a `send` without its channel has no type on record.
    const NodeId last = takesMore ? endOfArgument(at, !checker_.mismatchedTypes.contains(*symptom))
                        : wouldFitAsArgument(at, argument) ? parts_.back()
                                                           : NodeId::None;
    return last != NodeId::None && reportBrackets(at, *symptom, checker_.span(argument).begin, last);
  }

  // The call's further arguments have been given to an operand, unless they come down a pipeline.
  NodeId endOfArgument(size_t at, bool mayBePiped) const {
    NodeId last = NodeId::None;
    for (size_t next = at + 1; next < parts_.size(); next += 2) {
      for (last = parts_[next]; is(last, NodeKind::Operators);) last = checker_.lastChild(last);
      if (errorAt(checker_.span(firstAtomOf(last)), Code::TooManyArguments)) return firstAtomOf(last);
    }
    return mayBePiped && firstAtomOf(last) == last ? last : NodeId::None;
  }

  // Whether all would be well if the operators were inside the last argument of the first operand.
  bool wouldFitAsArgument(size_t at, NodeId argument) const {
    const auto [operand, result] = signature();
    if (at != 1 || mismatchAt(parts_[2]) || operand != result || typeOf(argument) != result) return false;
    const TypeId call = typeOf(parts_[0]);
    return expected_ == nullptr ? call == TypeId::Unit || checker_.isSession(call)
                                : checker_.equivalence.equivalent(call, expected_->type);
  }

  bool reportBrackets(size_t at, size_t symptom, uint32_t begin, NodeId last) {
    report(checker_.diagnostics[symptom].code, parts_[at],
           fmt::format("This `{}` takes all of {} as its left operand.", checker_.nameOf(parts_[at]),
                       quoteSource(checker_, checker_.span(parts_[at - 1]), "the call before it")),
           {symptom, errorAt(checker_.span(last), Code::TooManyArguments)})
        .note(begin == checker_.span(parts_[at]).begin
                  ? "A negative argument stands in brackets."
                  : "An argument with an operator in it stands in brackets.")
        .fix("Add the brackets", {{{begin, begin}, "("}, {checker_.span(last).finish(), ")"}});
    return true;
  }

  // What does the same job on operands of this type; empty if there is nothing.
  std::string counterpartOf(NodeId symbol, TypeId type) const {
    const std::string name(checker_.nameOf(symbol));
    std::string other;
    if (type == TypeId::Float) other = name == "^" ? "**" : name + '.';
    if (type == TypeId::Int && (name == "**" || name.ends_with('.')))
      other = name == "**" ? "^" : name.substr(0, name.size() - 1);
    if (type == TypeId::String && (name == "+" || name == "++")) other = "^^";
    return checker_.values.exported.find(checker_.names.intern(other)) ? other : "";
  }

  // All the operands have one type, which is not the operator's.
  bool explainWrongOperator() {
    TypeId type = TypeId::Error;
    size_t known = 0;
    for (size_t at = 0; at < parts_.size(); at += 2) {
      const TypeId own = typeOf(parts_[at]);
      if (own == TypeId::Error) continue;
      if (known++ > 0 && own != type) return false;
      type = own;
    }
    const TypeId wanted = signature().first;
    const bool isPlain = type < TypeId::Skip || checker_.types.form(type) == Form::Data;
    if (known == 0 || type == wanted || !isPlain) return false;
    std::vector<Edit> edits;
    for (size_t at = 1; at < parts_.size(); at += 2)
      edits.push_back({checker_.span(parts_[at]), counterpartOf(parts_[at], type)});
    const bool hasFix =
        std::none_of(edits.begin(), edits.end(), [](const Edit& edit) { return edit.text.empty(); });
    if (known < 2 && !hasFix) return false;

    std::vector<std::optional<size_t>> symptoms{errorAt(checker_.span(parts_[1]), Code::UnknownName)};
    for (size_t at = 0; at < parts_.size(); at += 2) symptoms.push_back(mismatchAt(parts_[at]));
    const std::string_view name = checker_.nameOf(parts_[1]);
    Diagnostic& error = report(Code::TypeMismatch, parts_[1],
                               fmt::format("`{}` works on values of type {}, but here it is given {}.", name,
                                           quote(checker_, wanted), quote(checker_, type)),
                               std::move(symptoms));
    if (hasFix) {
      const std::string title = edits.size() == 1
                                    ? fmt::format("Write `{}`", edits[0].text)
                                    : fmt::format("Use the operators on {}", quote(checker_, type));
      error.fix(title, std::move(edits));
    } else if (signature().second == TypeId::Bool) {
      adviseOnComparing(error, type, name);
    }
    return true;
  }

  void adviseOnComparing(Diagnostic& error, TypeId type, std::string_view name) const {
    if (type == TypeId::Char) {
      error.note(fmt::format("Compare characters by their codes, as in `ord a {} ord b`.", name));
    } else if (type == TypeId::Bool) {
      error.note("A `Bool` is a condition by itself: write `b` or `not b`.");
    } else if (type == TypeId::Float) {
      error.note("Floats are compared with `<.`, `<=.`, `>.` and `>=.`.");
    } else if (checker_.types.form(type) == Form::Data) {
      error.note("Tell constructors apart with `case`.");
    } else {
      error.note("FreeST has no way to compare these. A data type or a choice can name each case.");
    }
  }

  Checker& checker_;
  const Tree& tree_;
  NodeId node_;
  std::span<const NodeId> parts_;
  const Expected* expected_;
  std::vector<size_t> errors_;
};

}  // namespace

bool explainOperators(Checker& checker, NodeId operators, size_t firstError, const Expected* expected) {
  return OperatorMistakes(checker, operators, firstError, expected).explain();
}

}  // namespace parley::check
