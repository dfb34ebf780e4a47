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
    return explainMissingBrackets() || explainWrongOperator();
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

  Diagnostic& report(Code code, std::string message, std::vector<std::optional<size_t>> symptoms) {
    // First, for with too many errors it throws, and then the symptoms must stay.
    Diagnostic& error = checker_.error(code, checker_.span(parts_[1]), std::move(message));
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

  // `f x + 1` for `f (x + 1)`, `send x + 1 c` for `send (x + 1) c`, and `f -1` for `f (-1)`.
  bool explainMissingBrackets() {
    const NodeId call = parts_[0];
    if (tree_[call].bracketed) return false;
    std::optional<size_t> shortOf = errorAt(checker_.span(call), Code::MissingArgument);
    if (!shortOf) shortOf = errorAt(checker_.span(lastWritten(call)), Code::MissingArgument);
    const NodeId argument = lastArgumentOf(call);
    const Span sign = checker_.span(parts_[1]);

    const Form form = checker_.types.form(typeOf(call));
    const bool takesMore = shortOf || form == Form::Function || form == Form::Forall;
    if (takesMore && checker_.nameOf(parts_[1]) == "-" && checker_.span(call).end < sign.begin &&
        sign.end == checker_.span(parts_[2]).begin) {
      return reportBrackets(shortOf ? shortOf : mismatchAt(call), sign.begin, firstAtomOf(parts_[2]),
                            "A negative argument stands in brackets.");
    }
    if (argument == NodeId::None) return false;
    const char* advice = "An argument with an operator in it stands in brackets.";
    const uint32_t begin = checker_.span(argument).begin;
    if (shortOf) {
      NodeId last = parts_.back();
      while (is(last, NodeKind::Operators)) last = checker_.lastChild(last);
      const NodeId head = firstAtomOf(last);
      if (errorAt(checker_.span(head), Code::TooManyArguments))
        return reportBrackets(shortOf, begin, head, advice);
      // The error about `send` has no type on record. Its channel may still come down a pipeline.
      const bool isSend = !checker_.mismatchedTypes.contains(*shortOf);
      return isSend && head == last && reportBrackets(shortOf, begin, last, advice);
    }
    const auto [operand, result] = signature();
    const bool wouldFit =
        mismatchAt(call) && !mismatchAt(parts_[2]) && operand == result && typeOf(argument) == result &&
        (expected_ == nullptr ? typeOf(call) == TypeId::Unit || checker_.isSession(typeOf(call))
                              : checker_.equivalence.equivalent(typeOf(call), expected_->type));
    return wouldFit && reportBrackets(mismatchAt(call), begin, parts_.back(), advice);
  }

  bool reportBrackets(std::optional<size_t> symptom, uint32_t begin, NodeId last, const char* advice) {
    report(symptom ? checker_.diagnostics[*symptom].code : Code::TypeMismatch,
           fmt::format("This `{}` takes all of {} as its left operand.", checker_.nameOf(parts_[1]),
                       quoteSource(checker_, checker_.span(parts_[0]), "the call before it")),
           {symptom, errorAt(checker_.span(last), Code::TooManyArguments)})
        .note(advice)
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
    Diagnostic& error = report(Code::TypeMismatch,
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
