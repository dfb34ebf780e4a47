// Splits the rows by their first column, constructor by constructor, as a compiler to decision trees would.
// A branch of that tree with no rows left is a missing case; a row at no leaf is unreachable.
#include "check/patterns/coverage.h"

#include <algorithm>
#include <map>

namespace parley::check {
namespace {

constexpr uint32_t noLink = 0;

// A pattern still to be matched, in a list that rows share. None stands for a wildcard.
struct PatternCell {
  NodeId pattern;
  uint32_t from;  // in a tuple or a list: how many parts have been split off
  uint32_t next;
};

struct Row {
  uint32_t index;
  uint32_t cells;
  bool tests = false;  // a literal, which covers next to nothing
};

// One choice on the way down the tree.
struct Link {
  fault::MissingCases::Decision decision;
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
  Coverage(const Pass& pass, const Rows& rows)
      : pass_(pass), tree_(pass.tree), rows_(rows), reached_(rows.patterns.size()) {}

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
    if (missing_.count > 0) pass_.fail(rows_.site, std::move(missing_));
    for (size_t i = 0; i < reached_.size(); ++i) {
      const std::span<const NodeId> row = rows_.patterns[i];
      if (reached_[i]) continue;
      pass_.fail(cover(pass_.span(row.front()), pass_.span(row.back())),
                 fault::Unreached{rows_.owner, rows_.overlapsAllowed});
    }
  }

 private:
  // Only a missing label is an error, so without labels nothing but warnings is lost.
  void giveUp() const {
    if (pass_.rules.hasSessionPatterns) return;
    std::vector<NodeId> patterns;
    for (const std::span<const NodeId> row : rows_.patterns)
      patterns.insert(patterns.end(), row.begin(), row.end());
    for (size_t next = 0; next < patterns.size(); ++next) {
      if (pass_.program.referents[patterns[next]].is == Referent::Is::ChoiceLabel) {
        throw TooComplex("telling whether its patterns cover every label takes more than 2,000,000 steps");
      }
      const std::span<const NodeId> parts = tree_.children(patterns[next]);
      patterns.insert(patterns.end(), parts.begin(), parts.end());
    }
  }

  uint32_t prepend(NodeId pattern, uint32_t next, uint32_t from = 0) {
    while (tree_[pattern].kind == NodeKind::AsPattern || tree_[pattern].kind == NodeKind::UnpackPattern ||
           tree_[pattern].kind == NodeKind::ReceiveTypePattern)
      pattern = pass_.lastChild(pattern);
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
  bool isAlternative(Row row) const {
    const NodeKind kind = kindAt(row);
    return kind == NodeKind::ConstructorPattern || kind == NodeKind::ChoicePattern ||
           kind == NodeKind::ListPattern;
  }
  bool splits(Row row) const {
    const NodeKind kind = kindAt(row);
    return isAlternative(row) || kind == NodeKind::TuplePattern || kind == NodeKind::RecordPattern ||
           kind == NodeKind::ReceivePattern;
  }
  // The row with other cells in the place of its first.
  Row onTo(Row row, uint32_t cells) const {
    return {row.index, cells, row.tests || kindAt(row) == NodeKind::LiteralPattern};
  }
  Symbol nameAt(Row row) const {
    const PatternCell cell = cells_[row.cells];
    const Node& node = tree_[cell.pattern];
    if (node.kind != NodeKind::ListPattern) return tree_[tree_.child(cell.pattern, 0)].name;
    return pass_.program.constructors[cell.from == node.childCount ? nilOf(node) : consOf(node)].name;
  }
  uint32_t prependParts(PatternCell cell) {
    const std::span<const NodeId> parts = tree_.children(cell.pattern);
    if (tree_[cell.pattern].kind != NodeKind::ListPattern) return prepend(parts.subspan(1), cell.next);
    if (cell.from == parts.size()) return cell.next;
    return prepend(parts[cell.from], prepend(cell.pattern, cell.next, cell.from + 1));
  }
  Problem child(const Problem& parent, Symbol name, uint32_t arity, bool narrows,
                NodeId like = NodeId::None) {
    decisions_.push_back({{name, arity, like}, parent.decisions});
    return {{},
            parent.columns - 1 + arity,
            static_cast<uint32_t>(decisions_.size() - 1),
            parent.narrowed || narrows};
  }

  void solve(const Problem& problem) {
    if (problem.columns == 0) return reachLeaf(problem);
    const auto splitter =
        std::find_if(problem.rows.begin(), problem.rows.end(), [&](Row row) { return splits(row); });
    if (splitter == problem.rows.end()) {
      Problem rest = child(problem, Symbol::None, 0, false);
      for (const Row row : problem.rows) rest.rows.push_back(onTo(row, cells_[row.cells].next));
      work_.push_back(std::move(rest));
    } else if (isAlternative(*splitter)) {
      splitAlternatives(problem, cells_[splitter->cells].pattern);
    } else {
      splitProduct(problem, cells_[splitter->cells].pattern);
    }
  }

  // Guards are trusted to leave no gap, but do not hide the rows after them.
  void reachLeaf(const Problem& problem) {
    bool isCovered = false;
    for (const Row row : problem.rows) {
      reached_[row.index] = true;
      isCovered |= !row.tests;
      if (!row.tests && (rows_.guarded.empty() || !rows_.guarded[row.index])) break;
    }
    if (!isCovered) noteMissing(problem);
  }

  void noteMissing(const Problem& problem) {
    if (++missing_.count > maxExamples) return;
    std::vector<fault::MissingCases::Decision>& path = missing_.examples.emplace_back();
    for (uint32_t link = problem.decisions; link != noLink; link = decisions_[link].previous)
      path.push_back(decisions_[link].decision);
  }

  // A pair may be written as a tuple or as a record with `fst` and `snd`.
  void splitProduct(const Problem& problem, NodeId example) {
    std::vector<Symbol> labels{pass_.firstLabel, pass_.secondLabel};
    const bool isFlat = pass_.rules.hasFlatTuples;
    if (isFlat) {
      labels.resize(tree_[example].childCount);
    } else if (!pairParts(pass_, pass_.program.types[example])) {
      labels = labelsOf(pass_, pass_.types.expose(pass_.program.types[example]));
    }
    Problem parts = child(problem, Symbol::None, static_cast<uint32_t>(labels.size()), false, example);
    for (const Row row : problem.rows) {
      const PatternCell cell = cells_[row.cells];
      const std::span<const NodeId> children = tree_.children(cell.pattern);
      uint32_t cells = cell.next;
      if (isFlat && splits(row)) {
        cells = prepend(children, cells);
      } else if (kindAt(row) == NodeKind::TuplePattern) {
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
      parts.rows.push_back(onTo(row, cells));
    }
    work_.push_back(std::move(parts));
  }

  Referent referentOf(NodeId pattern) const {
    if (tree_[pattern].kind != NodeKind::ListPattern) return pass_.program.referents[tree_.child(pattern, 0)];
    return {Referent::Is::Constructor, false, indexOf(nilOf(tree_[pattern]))};
  }

  std::vector<Alternative> alternativesOf(NodeId pattern) {
    const Referent referent = referentOf(pattern);
    std::vector<Alternative> alternatives;
    if (referent.is == Referent::Is::Constructor) {
      const ConstructorInfo& one = pass_.program.constructors[referent.as<ConstructorId>()];
      for (uint32_t tag = 0; tag < one.siblings; ++tag) {
        const ConstructorInfo& sibling =
            pass_.program.constructors[ConstructorId{referent.id - one.tag + tag}];
        alternatives.push_back({sibling.name, static_cast<uint32_t>(sibling.fields.size())});
      }
    } else {
      const TypeId type = pass_.program.types[pattern];
      TypeId owner = pass_.types.step(type).head;
      if (pass_.types.form(owner) == Form::Shared) owner = pass_.types.left(owner);
      for (const Symbol label : labelsOf(pass_, owner)) alternatives.push_back({label, 1});
    }
    steps_ += alternatives.size();
    return alternatives;
  }

  void splitAlternatives(const Problem& problem, NodeId example) {
    const std::vector<Alternative> alternatives = alternativesOf(example);
    // FreeST 5 lets a label go without a row, as it does a constructor.
    const bool isChoice =
        referentOf(example).is == Referent::Is::ChoiceLabel && !pass_.rules.hasSessionPatterns;
    std::map<Symbol, std::vector<Row>> byName;
    std::vector<Row> wildcards;
    for (const Row row : problem.rows) {
      (splits(row) ? byName[nameAt(row)] : wildcards).push_back(row);
    }
    if (isChoice && !wildcards.empty()) return failVariableAmongLabels(wildcards[0], example);
    std::vector<Symbol> missingLabels;
    for (const Alternative& alternative : alternatives) {
      Problem narrowed = child(problem, alternative.name, alternative.arity, true, example);
      const std::vector<Row>& named = byName[alternative.name];
      std::merge(named.begin(), named.end(), wildcards.begin(), wildcards.end(),
                 std::back_inserter(narrowed.rows), [](Row a, Row b) { return a.index < b.index; });
      for (Row& row : narrowed.rows) {
        const PatternCell cell = cells_[row.cells];
        row = onTo(row, splits(row) ? prependParts(cell) : prependWildcards(alternative.arity, cell.next));
      }
      if (!narrowed.rows.empty()) {
        work_.push_back(std::move(narrowed));
      } else if (isChoice) {
        missingLabels.push_back(alternative.name);
      } else {
        noteMissing(narrowed);
      }
    }
    if (!missingLabels.empty()) failMissingLabels(problem, example, missingLabels);
  }

  void failVariableAmongLabels(Row row, NodeId example) {
    failed_ = true;
    const NodeId variable = cells_[row.cells].pattern;
    pass_.fail(pass_.span(variable == NodeId::None ? rows_.patterns[row.index][0] : variable),
               fault::VariableAmongLabels{rows_.owner, example});
  }

  void failMissingLabels(const Problem& problem, NodeId example, const std::vector<Symbol>& labels) {
    failed_ = true;
    const std::span<const NodeId> first = rows_.patterns[problem.rows[0].index];
    const auto column = std::find(first.begin(), first.end(), example);
    fault::MissingLabels missing{rows_.owner, example, labels, std::nullopt};
    if (!problem.narrowed && column != first.end())
      missing.column = static_cast<uint32_t>(column - first.begin());
    pass_.fail(rows_.site, std::move(missing));
  }

  static constexpr size_t maxExamples = 4;

  const Pass& pass_;
  const Tree& tree_;
  const Rows& rows_;
  std::vector<PatternCell> cells_{{}};
  std::vector<Link> decisions_{{}};
  std::vector<Problem> work_;
  std::vector<bool> reached_;
  fault::MissingCases missing_{rows_.owner, {}, 0};
  size_t steps_ = 0;
  bool failed_ = false;
};

}  // namespace

void checkCoverage(const Pass& pass, const Rows& rows) {
  const auto isPlain = [&](NodeId pattern) {
    return pass.tree[pattern].childCount == 0 && pass.tree[pattern].kind != NodeKind::ListPattern;
  };
  if (pass.faults.areMuted() ||
      (rows.patterns.size() == 1 && std::all_of(rows.patterns[0].begin(), rows.patterns[0].end(), isPlain)))
    return;
  std::vector<NodeId> column;
  for (size_t i = 0; pass.rules.hasSessionPatterns && i < rows.patterns[0].size(); ++i, column.clear()) {
    for (const std::span<const NodeId> row : rows.patterns) column.push_back(row[i]);
    if (!requireStepsAgree(pass, rows.owner, column)) return;
  }
  Coverage(pass, rows).check();
}

void coverOne(const Pass& pass, NodeId owner, NodeId pattern) {
  const std::span<const NodeId> parts = pass.tree.children(pattern);
  const auto isPlain = [&](NodeId part) { return pass.tree[part].kind == NodeKind::VariablePattern; };
  const bool isProduct = pass.tree[pattern].kind == NodeKind::TuplePattern;
  if (isPlain(pattern) || (isProduct && std::all_of(parts.begin(), parts.end(), isPlain))) return;
  checkCoverage(pass, {owner, pass.span(pattern), true, {pass.tree.children(owner).first(1)}});
}

}  // namespace parley::check
