// `case` and `match`: TA-Case and TA-Match.
#include <algorithm>

#include "check/channels.h"
#include "check/coverage.h"
#include "check/patterns.h"
#include "check/wording.h"

namespace parley::check {
namespace {

class CaseChecker {
 public:
  CaseChecker(Checker& checker, NodeId node)
      : checker_(checker),
        tree_(checker.tree),
        node_(node),
        scrutinee_(tree_.child(node, 0)),
        arms_(tree_.children(node).subspan(1)),
        head_{bareSpan(checker, node).begin, checker.span(scrutinee_).end} {}

  TypeId check(const Expected* expected) {
    const TypeId type = checkScrutinee();
    const bool onChannel = checker_.isSession(type);
    bool patternsHold = !checker_.types.containsError(type);
    BranchType result(expected);
    Branches branches(checker_);
    for (const NodeId arm : arms_) {
      const NodeId pattern = tree_.child(arm, 0);
      const ScopeMark mark = checker_.context.mark();
      const uint32_t doubts = checker_.doubts;
      PatternBinder(checker_, {checker_.span(pattern).end, checker_.span(arm).end}, onChannel)
          .bind(pattern,
                patternsHold || tree_[pattern].kind != NodeKind::ConstructorPattern || isKnown(pattern, type)
                    ? type
                    : TypeId::Error);
      patternsHold &= doubts == checker_.doubts;
      result.check(checker_, tree_.child(arm, 1));
      leaveScope(checker_, mark);
      branches.endBranch(checker_.span(arm), checker_.span(pattern));
    }
    branches.merge();
    if (patternsHold && !arms_.empty()) cover(onChannel, branches, result.type());
    return result.type();
  }

 private:
  // After one wrong pattern, only those that suit the type are checked against it.
  bool isKnown(NodeId pattern, TypeId type) const {
    const Symbol name = tree_[tree_.child(pattern, 0)].name;
    if (checker_.isSession(type))
      return fieldType(checker_, checker_.types.step(type).head, name).has_value();
    const std::optional<ConstructorId> constructor = checker_.constructors.find(name, checker_.inLibrary);
    return constructor &&
           checker_.equivalence.equivalent(checker_.program.constructors[*constructor].dataType, type);
  }

  TypeId checkScrutinee() {
    const TypeId type = checkExpression(checker_, scrutinee_, nullptr);
    const bool isMatch = tree_[node_].flag;
    const bool namesLabels = std::any_of(arms_.begin(), arms_.end(), [&](NodeId arm) {
      return tree_[tree_.child(arm, 0)].kind == NodeKind::ConstructorPattern;
    });
    if (isMatch && (exposeAs(checker_, type, Form::Data) || exposeAs(checker_, type, Form::Variant))) {
      offerKeywords(
          checker_.error(
              Code::NotAChannel, checker_.span(scrutinee_),
              fmt::format(
                  "`match` is for channels, but this has the type {}. Data is taken apart with `case`.",
                  quote(checker_, type))),
          "case", "of");
      return type;
    }
    if (!isMatch && !(checker_.isSession(type) && namesLabels)) return type;
    if (!takeStep(checker_, {Action::Match, head_, scrutinee_, type})) return TypeId::Error;
    if (!isMatch && !checker_.rules.hasClauses) {
      offerKeywords(checker_.error(Code::PatternMismatch, head_,
                                   "`case` is for data. A choice on a channel is offered with `match`."),
                    "match", "with");
    }
    return type;
  }

  void offerKeywords(Diagnostic& error, std::string_view opening, std::string_view closing) const {
    if (arms_.empty()) return;
    const Span value = checker_.span(scrutinee_);
    const size_t brace = checker_.sources.text({value.end, checker_.span(arms_[0]).begin}).find('{');
    if (brace == std::string_view::npos) return;
    error.fix(fmt::format("Write `{} … {}`", opening, closing),
              {{{head_.begin, value.begin}, fmt::format("{} ", opening)},
               {{value.end, value.end + static_cast<uint32_t>(brace)}, fmt::format(" {} ", closing)}});
  }

  void cover(bool onChannel, const Branches& branches, TypeId result) {
    Rows rows{{}, head_, "branch", checker_.rules.hasClauses && !onChannel, {}};
    rows.patterns.reserve(arms_.size());
    for (const NodeId arm : arms_) rows.patterns.push_back(tree_.children(arm).first(1));
    rows.addRows = [&](size_t, const std::vector<Field>& missing) {
      return addArms(missing, branches, result);
    };
    checkCoverage(checker_, rows);
  }

  Edit addArms(const std::vector<Field>& missing, const Branches& branches, TypeId result) const {
    const Span last = checker_.span(arms_.back());
    const NodeId binder = checker_.lastChild(tree_.child(arms_.back(), 0));
    const Symbol channel =
        tree_[binder].kind == NodeKind::VariablePattern ? tree_[binder].name : checker_.names.intern("rest");
    const bool onOneLine =
        checker_.sources.position(last.begin).line == checker_.sources.position(head_.end).line;
    std::vector<Field> variables{{channel, TypeId::Error}};
    for (const LocalId used : branches.taken().back().used) {
      variables.push_back({checker_.program.locals[used].name, checker_.program.locals[used].type});
    }
    std::string text;
    for (const Field& label : missing) {
      variables[0].type = label.type;
      text += fmt::format(",{}{} {} -> {}", onOneLine ? " " : "\n" + indentationAt(checker_, last.begin),
                          checker_.text(label.label), checker_.text(channel),
                          placeholder(checker_, label.label, variables, result));
    }
    return {last.finish(), text};
  }

  Checker& checker_;
  const Tree& tree_;
  NodeId node_;
  NodeId scrutinee_;
  std::span<const NodeId> arms_;
  Span head_;
};

}  // namespace

TypeId checkCase(Checker& checker, NodeId node, const Expected* expected) {
  return CaseChecker(checker, node).check(expected);
}

}  // namespace parley::check
