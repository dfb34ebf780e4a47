// Where patterns stand: in clauses, in the arms of a `case`, and alone.
//
// In FreeST 5 a session pattern takes its steps when its own argument arrives, and what follows the last
// parameter waits for its quantifiers. So a function is a chain of stages: each but the last takes the steps
// of its new arguments, and gives back the next as a closure over all arguments and slots so far. A call
// that has all arguments goes through a Direct function, which takes the same steps without the closures.
#include <algorithm>

#include "compile/matcher.h"

namespace parley::compiler {

std::vector<Row> Compiler::rowsOf(std::span<const NodeId> clauses) const {
  std::vector<Row> rows;
  for (const NodeId clause : clauses) {
    const auto children = tree_.children(clause);
    Row& row = rows.emplace_back(Row{{}, children.back()});
    for (const NodeId pattern : children.subspan(1, children.size() - 2)) {
      if (tree_[pattern].kind != NodeKind::TypeParameter) row.patterns.push_back(pattern);
    }
  }
  return rows;
}

bool Compiler::takesSteps(NodeId pattern) const {
  const auto children = tree_.children(pattern);
  const NodeKind kind = tree_[pattern].kind;
  return kind == NodeKind::ReceivePattern || kind == NodeKind::ChoicePattern ||
         kind == NodeKind::WaitPattern || kind == NodeKind::ReceiveTypePattern ||
         std::any_of(children.begin(), children.end(), [&](NodeId part) { return takesSteps(part); });
}

// How many arguments the function has by the end of the stage that starts with `given`.
uint32_t Compiler::endOfStage(std::span<const Row> rows, uint32_t given) const {
  const auto columns = static_cast<uint32_t>(rows.front().patterns.size());
  for (uint32_t column = given; dialect_ == Dialect::FreeST5 && column + 1 < columns; ++column) {
    if (std::any_of(rows.begin(), rows.end(),
                    [&](const Row& row) { return takesSteps(row.patterns[column]); }))
      return column + 1;
  }
  return columns;
}

Callee Compiler::calleeOf(Callee::Is kind, uint32_t id, std::span<const NodeId> clauses) const {
  const std::vector<Row> rows = rowsOf(clauses);
  std::vector<NodeId> parameters = rows.front().patterns;
  const uint32_t firstStage = endOfStage(rows, 0);
  const bool isStaged = firstStage < parameters.size();
  if (parameters.empty() && delaysAt(clauses.front()) == 0) gatherParameters(rows.front().body, parameters);
  return {kind, id, static_cast<uint32_t>(parameters.size()), isStaged ? firstStage : 0};
}

SourcePlace Compiler::placeOfClauses(const Job& job, const Row& first) const {
  const NodeId name = tree_.child(job.clauses.front(), 0);
  return {name, cover(tree_[name].span, tree_[first.patterns.empty() ? name : first.patterns.back()].span)};
}

void Compiler::compileClauses(const Job& job) {
  const std::vector<Row> rows = rowsOf(job.clauses);
  const Row& first = rows.front();
  const uint32_t delays = delaysAt(job.clauses.front());
  if (first.patterns.empty() && delays == 0) return giveBack(lowerParameters(first.body, job));

  const SourcePlace place = placeOfClauses(job, first);
  const uint32_t given = job.count;
  const uint32_t columns = endOfStage(rows, given);
  Matcher matcher(*this, place);
  const uint32_t slots = matcher.survey(rows, columns, given);
  const Register start = beginFunction(job, columns + slots + (job.forced > 0 ? 1 : 0));
  std::vector<Operand> subjects;
  for (Register i = 0; i < columns; ++i) subjects.push_back(Operand::in(start + i + (i < given ? 0 : slots)));

  const bool hasAllArguments = columns == first.patterns.size();
  const bool isLast = hasAllArguments && job.forced == delays;
  matcher.placeSlots(start + given, !isLast);
  if (isLast) {
    lowerRows(matcher, rows, subjects, place, {Placement::Tail, code_.top()});
    return;
  }
  if (columns > given) takeSteps(matcher, rows, subjects);
  Job next = job;
  next.function = code_.declareFunction();
  next.count = columns;
  next.forced += hasAllArguments ? 1 : 0;
  if (next.other && endOfStage(rows, columns) == first.patterns.size()) {
    Job& direct = jobs_.emplace_back(next);
    direct.is = Job::Is::Direct;
    std::swap(direct.function, *direct.other);
    next.other.reset();
  }
  std::vector<Operand> fields(start, Operand::in(0));  // the environment, if there is one
  fields.insert(fields.end(), subjects.begin(), subjects.end());
  for (const Operand& slot : matcher.received()) fields.push_back(slot);
  const Operand closure = makeClosure(next.function, fields, code_.top());
  jobs_.push_back(std::move(next));
  giveBack(hasAllArguments ? makeThunk(closure) : closure);
}

void Compiler::compileDirect(const Job& job) {
  const std::vector<Row> rows = rowsOf(job.clauses);
  const SourcePlace place = placeOfClauses(job, rows.front());
  const auto columns = static_cast<uint32_t>(rows.front().patterns.size());
  Matcher matcher(*this, place);
  matcher.survey(rows, job.count);
  const uint32_t slots = matcher.slotCount();
  // The registers are laid out as the stage wants them, so that the frame of a blocked process stays small.
  const Register start = job.environment ? 1 : 0;
  beginFunction({job.is, job.function, job.owner}, start + columns);
  for (Register i = start + columns; i-- > start + job.count;) code_.emit(Op::Move, {i + slots, i});
  code_.releaseTo(start + job.count);
  matcher.placeSlots(0, true);
  for (uint32_t column = job.count; column < columns; ++column) code_.allocate();

  std::vector<Operand> subjects;
  while (subjects.size() < job.count) {
    const uint32_t end = endOfStage(rows, static_cast<uint32_t>(subjects.size()));
    for (auto i = static_cast<Register>(subjects.size()); i < end; ++i)
      subjects.push_back(Operand::in(start + i));
    takeSteps(matcher, rows, subjects);
  }
  code_.emit(Op::TailCall, {indexOf(*job.other), 0, start + columns + slots});
  code_.markSite(place);
}

// Takes the steps of every row that may yet be tried, as far as there are subjects.
void Compiler::takeSteps(Matcher& matcher, std::span<const Row> rows, std::span<const Operand> subjects) {
  const Register floor = code_.top();
  Jumps settled;
  for (const Row& row : rows) {
    Jumps failure;
    matcher.match(row, subjects, failure);
    code_.releaseTo(floor);
    const auto rest = std::span(row.patterns).subspan(subjects.size());
    if (!mayFallThrough(row.body) &&
        std::all_of(rest.begin(), rest.end(), [&](NodeId pattern) { return isTrivial(tree_[pattern]); })) {
      if (failure.operands.empty()) break;
      code_.jump(Op::Jump, {}, settled);
    }
    code_.land(failure);
  }
  code_.land(settled);
}

bool Compiler::mayFallThrough(NodeId body) const {
  return tree_[body].kind == NodeKind::Block &&
         tree_[tree_.children(body).back()].kind == NodeKind::FallThrough && delaysAt(body) == 0;
}

Operand Compiler::lowerRows(Matcher& matcher, std::span<const Row> rows, std::span<const Operand> subjects,
                            SourcePlace place, Join join) {
  const Register floor = code_.top();
  for (const Row& row : rows) {
    Jumps failure;
    matcher.match(row, subjects, failure);
    const bool isGuarded = mayFallThrough(row.body);
    if (!isGuarded) matcher.ruleOut(row);
    const bool exhausted = !isGuarded && failure.operands.empty();
    arrive(isGuarded ? lowerBlock(row.body, join.placement, &failure) : lower(row.body, join.placement), join,
           exhausted);
    if (exhausted) return leave(join);
    code_.land(failure);
    code_.releaseTo(floor);
  }
  failToMatch(subjects, matcher.received(), place);
  return leave(join);
}

// Without subjects, it is the guards of a value that have all failed.
void Compiler::failToMatch(std::span<const Operand> subjects, std::vector<Operand> received,
                           SourcePlace place) {
  received.insert(received.begin(), subjects.begin(), subjects.end());
  code_.emit(Op::NoMatch, {toConsecutive(received), static_cast<Word>(received.size())});
  code_.markSite(place, static_cast<uint32_t>(subjects.size()));
}

Operand Compiler::lowerCase(NodeId node, Placement placement) {
  const auto children = tree_.children(node);
  const Join join{placement, code_.top()};
  Operand subject = lower(children[0]);
  if (subject.is != Operand::Is::Pair) subject = Operand::in(toRegister(subject, join.result));
  std::vector<Row> rows;
  for (const NodeId arm : children.subspan(1)) rows.push_back({{tree_.child(arm, 0)}, tree_.child(arm, 1)});
  const SourcePlace place{node, {tree_[node].span.begin, tree_[children[0]].span.end}};
  // On the heap, for nested cases recurse through here.
  const auto matcher = std::make_unique<Matcher>(*this, place);
  matcher->survey(rows, 1);
  matcher->placeSlots();
  return lowerRows(*matcher, rows, {&subject, 1}, place, join);
}

void Compiler::bind(NodeId pattern, Operand subject) {
  const SourcePlace place{pattern, tree_[pattern].span};
  Matcher matcher(*this, place);
  if (!isTrivial(tree_[pattern])) {
    const Row row{{pattern}, NodeId::None};
    matcher.survey({&row, 1}, 1);
    matcher.placeSlots();
  }
  Jumps failure;
  matcher.match(pattern, subject, failure);
  if (failure.operands.empty()) return;
  Jumps matched;
  code_.jump(Op::Jump, {}, matched);
  code_.land(failure);
  failToMatch({&subject, 1}, matcher.received(), place);
  code_.land(matched);
}

}  // namespace parley::compiler
