// A run of operators that does not check often has one cause: the wrong operator, or missing brackets.
#include <algorithm>

#include "explain/terms/calls.h"
#include "explain/wording.h"

namespace parley::explain {
namespace {

class OperatorMistakes {
 public:
  OperatorMistakes(Explainer& explainer, const fault::BadOperators& bad)
      : explainer_(explainer),
        tree_(explainer.tree),
        node_(bad.operators),
        parts_(tree_.children(node_)),
        expected_(bad.expected) {
    std::deque<Finding>& all = explainer.findings.all;
    for (auto finding = all.rbegin();
         finding != all.rend() && explainer.span(node_).touches(finding->fault->span.begin); ++finding) {
      if (finding->isError() && !finding->superseded) errors_.insert(errors_.begin(), &*finding);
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
    const std::optional<GlobalId> global = globalAt(explainer_, symbol);
    if (global) return explainer_.program.globals[*global].inLibrary;
    return explainer_.nameOf(symbol) == "++" && !localAt(explainer_, symbol);
  }

  Finding* errorAt(Span span, Code code) const {
    for (Finding* error : errors_) {
      if (error->diagnostic.code == code && error->diagnostic.span == span) return error;
    }
    return nullptr;
  }

  Finding* mismatchAt(NodeId operand) const { return errorAt(explainer_.span(operand), Code::TypeMismatch); }

  TypeId typeOf(NodeId operand) const {
    const Finding* error = mismatchAt(operand);
    const TypeId recorded = typeFound(explainer_, operand);
    const TypeId type =
        explainer_.types.expose(error != nullptr ? error->mismatchedType.value_or(recorded) : recorded);
    return type == explainer_.types.expose(TypeId::String) ? TypeId::String : type;
  }

  // The operand's type and the result's, for the first operator.
  std::pair<TypeId, TypeId> signature() const {
    const Types& types = explainer_.types;
    const TypeId type = explainer_.program.types[parts_[1]];
    if (types.form(type) != Form::Function) return {TypeId::IntList, TypeId::IntList};
    return {types.left(type), types.right(types.right(type))};
  }

  Diagnostic& report(Code code, NodeId symbol, std::string message, std::vector<Finding*> symptoms) {
    symptoms.push_back(mismatchAt(node_));
    for (Finding* symptom : symptoms) {
      if (symptom != nullptr) explainer_.findings.supersede(*symptom);
    }
    return explainer_.error(code, explainer_.span(symbol), std::move(message));
  }

  bool is(NodeId node, NodeKind kind) const { return tree_[node].kind == kind && !tree_[node].bracketed; }

  // Of a pipeline, the stage that is written last; `$` has its value there.
  NodeId lastWritten(NodeId node) const {
    if (!is(node, NodeKind::Pipeline)) return node;
    const NodeId value = tree_.child(node, 0);
    return explainer_.span(value).end == explainer_.span(node).end ? value : explainer_.lastChild(node);
  }

  NodeId lastArgumentOf(NodeId operand) const {
    const NodeId last = lastWritten(operand);
    if (last != operand && last == tree_.child(operand, 0)) return last;
    const bool hasOne =
        is(last, NodeKind::Apply) && tree_[explainer_.lastChild(last)].kind != NodeKind::TypeArgument;
    return hasOne ? explainer_.lastChild(last) : NodeId::None;
  }

  NodeId firstAtomOf(NodeId node) const {
    while (is(node, NodeKind::Apply) || is(node, NodeKind::Operators) ||
           (is(node, NodeKind::Pipeline) && lastWritten(node) != tree_.child(node, 0))) {
      node = tree_.child(node, 0);
    }
    return node;
  }

  // The error about an operand that is a call, or about the stage at its end.
  Finding* symptomAt(NodeId operand) const {
    Finding* error = mismatchAt(operand);
    if (!error) error = errorAt(explainer_.span(operand), Code::MissingArgument);
    return error ? error : errorAt(explainer_.span(lastWritten(operand)), Code::MissingArgument);
  }

  // `f x + 1` for `f (x + 1)`, `f x + 1 y` for `f (x + 1) y`, and `f -1` for `f (-1)`, at the operator `at`.
  bool explainMissingBrackets(size_t at) {
    const NodeId call = parts_[at - 1];
    Finding* symptom = symptomAt(call);
    if (!symptom || tree_[call].bracketed) return false;
    const Form form = explainer_.types.form(typeOf(call));
    const bool takesMore = !mismatchAt(call) || form == Form::Function || form == Form::Forall;
    const Span sign = explainer_.span(parts_[at]);
    if (takesMore && explainer_.nameOf(parts_[at]) == "-" && explainer_.span(call).end < sign.begin &&
        sign.end == explainer_.span(parts_[at + 1]).begin) {
      return reportBrackets(at, symptom, sign.begin, firstAtomOf(parts_[at + 1]));
    }
    const NodeId argument = lastArgumentOf(call);
    if (argument == NodeId::None) return false;
    // Only the error about a `send` without its channel has no type on record.
    const NodeId last = takesMore                          ? endOfArgument(at, !symptom->mismatchedType)
                        : wouldFitAsArgument(at, argument) ? parts_.back()
                                                           : NodeId::None;
    return last != NodeId::None && reportBrackets(at, symptom, explainer_.span(argument).begin, last);
  }

  // The call's further arguments have been given to an operand, unless they come down a pipeline.
  NodeId endOfArgument(size_t at, bool mayBePiped) const {
    NodeId last = NodeId::None;
    for (size_t next = at + 1; next < parts_.size(); next += 2) {
      for (last = parts_[next]; is(last, NodeKind::Operators);) last = explainer_.lastChild(last);
      if (errorAt(explainer_.span(firstAtomOf(last)), Code::TooManyArguments)) return firstAtomOf(last);
    }
    return mayBePiped && firstAtomOf(last) == last ? last : NodeId::None;
  }

  // Whether all would be well if the operators were inside the last argument of the first operand.
  bool wouldFitAsArgument(size_t at, NodeId argument) const {
    const auto [operand, result] = signature();
    if (at != 1 || mismatchAt(parts_[2]) || operand != result || typeOf(argument) != result) return false;
    const TypeId call = typeOf(parts_[0]);
    return !expected_ ? call == TypeId::Unit || explainer_.isSession(call)
                      : explainer_.equivalence.equivalent(call, *expected_);
  }

  bool reportBrackets(size_t at, Finding* symptom, uint32_t begin, NodeId last) {
    report(symptom->diagnostic.code, parts_[at],
           fmt::format("This `{}` takes all of {} as its left operand.", explainer_.nameOf(parts_[at]),
                       quoteSource(explainer_, explainer_.span(parts_[at - 1]), "the call before it")),
           {symptom, errorAt(explainer_.span(last), Code::TooManyArguments)})
        .note(begin == explainer_.span(parts_[at]).begin
                  ? "A negative argument stands in brackets."
                  : "An argument with an operator in it stands in brackets.")
        .fix("Add the brackets", {{{begin, begin}, "("}, {explainer_.span(last).finish(), ")"}});
    return true;
  }

  // What does the same job on operands of this type; empty if there is nothing.
  std::string counterpartOf(NodeId symbol, TypeId type) const {
    const std::string name(explainer_.nameOf(symbol));
    std::string other;
    if (type == TypeId::Float) other = name == "^" ? "**" : name + '.';
    if (type == TypeId::Int && (name == "**" || name.ends_with('.')))
      other = name == "**" ? "^" : name.substr(0, name.size() - 1);
    if (type == TypeId::String && (name == "+" || name == "++")) other = "^^";
    if (isFreeST5(explainer_) && name == "+" &&
        (type == TypeId::String || explainer_.types.form(type) == Form::List))
      other = "++";
    return explainer_.topLevel.values.exported.find(explainer_.names.intern(other)) ? other : "";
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
    const Form form = explainer_.types.form(explainer_.types.headOf(type));
    const bool isPlain = type < TypeId::Skip || form == Form::Data || form == Form::List;
    const bool isPolymorphic = isFreeST5(explainer_) && wanted == TypeId::IntList;
    if (known == 0 || type == wanted || !isPlain || isPolymorphic) return false;
    std::vector<Edit> edits;
    for (size_t at = 1; at < parts_.size(); at += 2)
      edits.push_back({explainer_.span(parts_[at]), counterpartOf(parts_[at], type)});
    const bool hasFix =
        std::none_of(edits.begin(), edits.end(), [](const Edit& edit) { return edit.text.empty(); });
    if (known < 2 && !hasFix) return false;

    std::vector<Finding*> symptoms{errorAt(explainer_.span(parts_[1]), Code::UnknownName)};
    for (size_t at = 0; at < parts_.size(); at += 2) symptoms.push_back(mismatchAt(parts_[at]));
    const std::string_view name = explainer_.nameOf(parts_[1]);
    Diagnostic& error = report(Code::TypeMismatch, parts_[1],
                               fmt::format("`{}` works on values of type {}, but here it is given {}.", name,
                                           quote(explainer_, wanted), quote(explainer_, type)),
                               std::move(symptoms));
    if (hasFix) {
      const std::string title = edits.size() == 1
                                    ? fmt::format("Write `{}`", edits[0].text)
                                    : fmt::format("Use the operators on {}", quote(explainer_, type));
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
    } else if (explainer_.types.form(explainer_.types.headOf(type)) == Form::Data) {
      error.note("Tell constructors apart with `case`.");
    } else if (isFreeST5(explainer_)) {
      error.note(type == TypeId::String ? "A pattern can test a string: `case s of \"yes\" -> …`."
                                        : "Take a list apart with patterns, such as `[]` and `x :: xs`.");
    } else {
      error.note("FreeST has no way to compare these. A data type or a choice can name each case.");
    }
  }

  Explainer& explainer_;
  const Tree& tree_;
  NodeId node_;
  std::span<const NodeId> parts_;
  std::optional<TypeId> expected_;
  std::vector<Finding*> errors_;
};

}  // namespace

void explain(Explainer& explainer, const fault::BadOperators& bad) {
  OperatorMistakes(explainer, bad).explain();
}

}  // namespace parley::explain
