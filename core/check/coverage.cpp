// Splits the rows by their first column, constructor by constructor, as a compiler to decision trees would.
// A branch of that tree with no rows left is a missing case; a row at no leaf is unreachable.
#include "check/coverage.h"

#include <algorithm>
#include <map>

#include "check/expressions.h"
#include "check/mismatch.h"
#include "check/wording.h"
#include "source/limits.h"

namespace parley::check {
namespace {

constexpr uint32_t noLink = 0;

// A pattern still to be matched, in a list that rows share. None stands for a wildcard.
struct PatternCell {
  NodeId pattern;
  uint32_t from;  // in a tuple: how many parts have been split off
  uint32_t next;
};

struct Row {
  uint32_t index;
  uint32_t cells;
};

// One choice on the way down the tree. An empty name is a wildcard.
struct Decision {
  std::string_view name;
  uint32_t arity;
  uint32_t previous;
};

struct Problem {
  std::vector<Row> rows;
  uint32_t columns;
  uint32_t decisions;
  bool narrowed;  // some constructor has been chosen
};

struct Alternative {
  Symbol name;
  uint32_t arity;
};

class Coverage {
 public:
  Coverage(Checker& checker, const Rows& rows)
      : checker_(checker), tree_(checker.tree), rows_(rows), reached_(rows.patterns.size()) {}

  void check() {
    Problem whole{{}, static_cast<uint32_t>(rows_.patterns[0].size()), noLink, false};
    for (uint32_t i = 0; i < rows_.patterns.size(); ++i)
      whole.rows.push_back({i, prepend(rows_.patterns[i], noLink)});
    work_.push_back(std::move(whole));
    const size_t budget = 2'000'000 + (size_t{rows_.site.end} - rows_.site.begin);
    while (!work_.empty() && !failed_) {
      if (cells_.size() + steps_ > budget) return giveUp();
      const Problem problem = std::move(work_.back());
      work_.pop_back();
      steps_ += problem.rows.size();
      solve(problem);
    }
    if (failed_) return;
    reportMissingCases();
    reportUnreached();
  }

 private:
  // Only a missing label is an error, so without labels nothing but warnings is lost.
  void giveUp() const {
    std::vector<NodeId> patterns;
    for (const std::span<const NodeId> row : rows_.patterns)
      patterns.insert(patterns.end(), row.begin(), row.end());
    for (size_t next = 0; next < patterns.size(); ++next) {
      if (checker_.program.referents[patterns[next]].is == Referent::Is::ChoiceLabel) {
        throw TooComplex("telling whether its patterns cover every label takes more than 2,000,000 steps");
      }
      const std::span<const NodeId> parts = tree_.children(patterns[next]);
      patterns.insert(patterns.end(), parts.begin(), parts.end());
    }
  }

  uint32_t prepend(NodeId pattern, uint32_t next, uint32_t from = 0) {
    cells_.push_back({pattern, from, next});
    return static_cast<uint32_t>(cells_.size() - 1);
  }
  uint32_t prepend(std::span<const NodeId> patterns, uint32_t next) {
    for (size_t i = patterns.size(); i-- > 0;) next = prepend(patterns[i], next);
    return next;
  }
  uint32_t prependWildcards(uint32_t count, uint32_t next) {
    for (uint32_t i = 0; i < count; ++i) next = prepend(NodeId::None, next);
    return next;
  }
  NodeKind kindAt(Row row) const { return tree_[cells_[row.cells].pattern].kind; }
  bool splits(Row row) const {
    const NodeKind kind = kindAt(row);
    return kind == NodeKind::ConstructorPattern || kind == NodeKind::TuplePattern ||
           kind == NodeKind::RecordPattern;
  }
  Problem child(const Problem& parent, std::string_view name, uint32_t arity, bool narrows) {
    decisions_.push_back({name, arity, parent.decisions});
    return {{},
            parent.columns - 1 + arity,
            static_cast<uint32_t>(decisions_.size() - 1),
            parent.narrowed || narrows};
  }

  void solve(const Problem& problem) {
    if (problem.columns == 0) {
      reached_[problem.rows[0].index] = true;
      return;
    }
    const auto splitter =
        std::find_if(problem.rows.begin(), problem.rows.end(), [&](Row row) { return splits(row); });
    if (splitter == problem.rows.end()) {
      Problem rest = child(problem, "", 0, false);
      for (const Row row : problem.rows) rest.rows.push_back({row.index, cells_[row.cells].next});
      work_.push_back(std::move(rest));
    } else if (kindAt(*splitter) == NodeKind::ConstructorPattern) {
      splitAlternatives(problem, cells_[splitter->cells].pattern);
    } else {
      splitProduct(problem, cells_[splitter->cells].pattern);
    }
  }

  // A pair may be written as a tuple or as a record with `fst` and `snd`.
  void splitProduct(const Problem& problem, NodeId example) {
    std::vector<Symbol> labels{checker_.firstLabel, checker_.secondLabel};
    if (!pairParts(checker_, checker_.program.types[example])) {
      labels = labelsOf(checker_, checker_.types.expose(checker_.program.types[example]));
    }
    Problem parts = child(problem, ",", static_cast<uint32_t>(labels.size()), false);
    for (const Row row : problem.rows) {
      const PatternCell cell = cells_[row.cells];
      const std::span<const NodeId> children = tree_.children(cell.pattern);
      uint32_t cells = cell.next;
      if (kindAt(row) == NodeKind::TuplePattern) {
        cells = cell.from + 2 == children.size() ? prepend(children.back(), cells)
                                                 : prepend(cell.pattern, cells, cell.from + 1);
        cells = prepend(children[cell.from], cells);
      } else if (kindAt(row) == NodeKind::RecordPattern) {
        std::map<Symbol, NodeId> fields;
        for (const NodeId field : children) fields[tree_[field].name] = tree_.child(field, 0);
        for (size_t i = labels.size(); i-- > 0;) cells = prepend(fields[labels[i]], cells);
      } else {
        cells = prependWildcards(static_cast<uint32_t>(labels.size()), cells);
      }
      parts.rows.push_back({row.index, cells});
    }
    work_.push_back(std::move(parts));
  }

  std::vector<Alternative> alternativesOf(NodeId pattern) {
    const Referent referent = checker_.program.referents[tree_.child(pattern, 0)];
    std::vector<Alternative> alternatives;
    if (referent.is == Referent::Is::Constructor) {
      const ConstructorInfo& one = checker_.program.constructors[referent.as<ConstructorId>()];
      for (uint32_t tag = 0; tag < one.siblings; ++tag) {
        const ConstructorInfo& sibling =
            checker_.program.constructors[ConstructorId{referent.id - one.tag + tag}];
        alternatives.push_back({sibling.name, static_cast<uint32_t>(sibling.fields.size())});
      }
    } else {
      const TypeId type = checker_.program.types[pattern];
      const TypeId owner =
          checker_.isSession(type) ? checker_.types.step(type).head : checker_.types.expose(type);
      for (const Symbol label : labelsOf(checker_, owner)) alternatives.push_back({label, 1});
    }
    steps_ += alternatives.size();
    return alternatives;
  }

  void splitAlternatives(const Problem& problem, NodeId example) {
    const std::vector<Alternative> alternatives = alternativesOf(example);
    const bool isChoice = checker_.program.referents[tree_.child(example, 0)].is == Referent::Is::ChoiceLabel;
    std::map<Symbol, std::vector<Row>> byName;
    std::vector<Row> wildcards;
    for (const Row row : problem.rows) {
      (splits(row) ? byName[tree_[tree_.child(cells_[row.cells].pattern, 0)].name] : wildcards)
          .push_back(row);
    }
    if (isChoice && !wildcards.empty()) return reportVariableAmongLabels(wildcards[0], example);
    std::vector<Symbol> missingLabels;
    for (const Alternative& alternative : alternatives) {
      Problem narrowed = child(problem, checker_.text(alternative.name), alternative.arity, true);
      const std::vector<Row>& named = byName[alternative.name];
      std::merge(named.begin(), named.end(), wildcards.begin(), wildcards.end(),
                 std::back_inserter(narrowed.rows), [](Row a, Row b) { return a.index < b.index; });
      for (Row& row : narrowed.rows) {
        const PatternCell cell = cells_[row.cells];
        row.cells = splits(row) ? prepend(tree_.children(cell.pattern).subspan(1), cell.next)
                                : prependWildcards(alternative.arity, cell.next);
      }
      if (!narrowed.rows.empty()) {
        work_.push_back(std::move(narrowed));
      } else if (isChoice) {
        missingLabels.push_back(alternative.name);
      } else if (++missingCount_ <= maxExamples) {
        missing_.push_back(describe(narrowed.decisions));
      }
    }
    if (!missingLabels.empty()) reportMissingLabels(problem, example, missingLabels);
  }

  // The patterns of a row that would cover a missing case.
  std::string describe(uint32_t link) const {
    std::vector<Decision> pending;
    for (; link != noLink; link = decisions_[link].previous) pending.push_back(decisions_[link]);
    if (pending.size() > maxDescribed) pending.erase(pending.begin(), pending.end() - maxDescribed);
    const size_t columns = rows_.patterns[0].size();
    std::string text;
    for (size_t i = 0; i < std::min<size_t>(columns, maxDescribed); ++i) {
      text += (i == 0 ? "" : " ") + describePattern(pending, rows_.noun == "clause");
    }
    return text;
  }

  static std::string describePattern(std::vector<Decision>& pending, bool asAtom) {
    if (pending.empty()) return "_";
    const Decision decision = pending.back();
    pending.pop_back();
    if (decision.arity == 0) return decision.name.empty() ? "_" : std::string(decision.name);
    const bool isTuple = decision.name == ",";
    const bool isInfix = isTuple || decision.name == "::";
    const std::string_view infix = isTuple ? ", " : " :: ";
    std::string text = isInfix ? describePattern(pending, !isTuple) : std::string(decision.name);
    for (uint32_t i = isInfix ? 1 : 0; i < std::min<uint32_t>(decision.arity, maxDescribed); ++i) {
      text += std::string(isInfix ? infix : " ") + describePattern(pending, !isTuple);
    }
    return asAtom || isInfix ? "(" + text + ")" : text;
  }

  void reportMissingCases() {
    if (missing_.empty()) return;
    std::string list;
    for (size_t i = 0; i < missing_.size(); ++i) {
      if (i > 0) list += i + 1 == missingCount_ ? " or " : ", ";
      list += "`" + missing_[i] + "`";
    }
    if (missingCount_ > missing_.size()) list += fmt::format(" or {} more", missingCount_ - missing_.size());
    checker_.report(Code::MissingCases, rows_.site, fmt::format("There is no {} for {}.", rows_.noun, list))
        .note("The program stops with an error if it meets such a value here.");
  }

  void reportUnreached() {
    for (size_t i = 0; i < reached_.size() && !checker_.hasEnoughErrors(); ++i) {
      if (reached_[i]) continue;
      checker_.report(
          rows_.overlapsAllowed ? Code::UnreachablePattern : Code::DuplicateBranch,
          cover(checker_.span(rows_.patterns[i].front()), checker_.span(rows_.patterns[i].back())),
          fmt::format("This {} is never reached: those before it cover all that it does.", rows_.noun));
    }
  }

  void reportVariableAmongLabels(Row row, NodeId example) {
    failed_ = true;
    const NodeId variable = cells_[row.cells].pattern;
    checker_
        .report(Code::VariableAmongLabels,
                checker_.span(variable == NodeId::None ? rows_.patterns[row.index][0] : variable),
                fmt::format("This {} does not name a label, but another does in the same place.", rows_.noun))
        .label(checker_.span(example), "this receives a label from the channel")
        .note(fmt::format("Receiving the label moves the protocol on, so there must be a {} for each label.",
                          rows_.noun));
  }

  void reportMissingLabels(const Problem& problem, NodeId example, const std::vector<Symbol>& labels) {
    failed_ = true;
    noteWrongProtocol(checker_);
    Diagnostic& error = checker_.report(Code::MissingLabels, rows_.site,
                                        fmt::format("There is no {} for {}, which the other end may choose.",
                                                    rows_.noun, quoteList(checker_, labels, "and")));
    const std::span<const NodeId> first = rows_.patterns[problem.rows[0].index];
    const auto column = std::find(first.begin(), first.end(), example);
    if (problem.narrowed || column == first.end()) {
      error.label(checker_.span(example), "the labels are told apart here");
      return;
    }
    const Step step = checker_.types.step(checker_.program.types[example]);
    std::vector<Field> missing;
    missing.reserve(labels.size());
    for (const Symbol label : labels) {
      missing.push_back(
          {label, checker_.types.sequence(fieldType(checker_, step.head, label).value_or(TypeId::Error),
                                          step.rest)});
    }
    error.fix(fmt::format("Add {}", quoteList(checker_, labels, "and")),
              {rows_.addRows(static_cast<size_t>(column - first.begin()), missing)});
  }

  static constexpr size_t maxExamples = 4;
  static constexpr uint32_t maxDescribed = 24;

  Checker& checker_;
  const Tree& tree_;
  const Rows& rows_;
  std::vector<PatternCell> cells_{{}};
  std::vector<Decision> decisions_{{}};
  std::vector<Problem> work_;
  std::vector<bool> reached_;
  std::vector<std::string> missing_;
  size_t missingCount_ = 0;
  size_t steps_ = 0;
  bool failed_ = false;
};

}  // namespace

void checkCoverage(Checker& checker, const Rows& rows) {
  const auto isPlain = [&](NodeId pattern) { return checker.tree[pattern].childCount == 0; };
  if (rows.patterns.size() == 1 && std::all_of(rows.patterns[0].begin(), rows.patterns[0].end(), isPlain))
    return;
  Coverage(checker, rows).check();
}

std::string placeholder(Checker& checker, Symbol label, const std::vector<Field>& variables, TypeId result) {
  std::string arguments;
  for (size_t i = variables.size(); i-- > 0;) {
    if (!checker.types.kind(variables[i].type).isLinear()) continue;
    result = checker.types.function(variables[i].type, Multiplicity::Unrestricted, result);
    arguments.insert(0, fmt::format(" {}", checker.text(variables[i].label)));
  }
  // `error` gives only unrestricted values, and a function is one.
  if (checker.types.kind(result).isLinear()) {
    result = checker.types.function(TypeId::Unit, Multiplicity::Unrestricted, result);
    arguments.insert(0, " ()");
  }
  return fmt::format("error {} \"{} is not handled yet\"{}", typeArgumentText(checker, result),
                     checker.text(label), arguments);
}

}  // namespace parley::check
