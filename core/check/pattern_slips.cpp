#include "check/pattern_slips.h"

#include <algorithm>
#include <map>
#include <set>

#include "check/expressions.h"
#include "check/wording.h"

namespace parley::check {
namespace {

// How many patterns a constructor that stands alone is short of. A label is followed by one.
size_t fieldsLackedBy(const Checker& checker, NodeId pattern) {
  const Node& node = checker.tree[pattern];
  if (node.kind != NodeKind::ConstructorPattern || node.childCount != 1 || node.bracketed) return 0;
  const auto known = checker.constructors.find(checker.tree[checker.tree.child(pattern, 0)].name, false);
  return known ? checker.program.constructors[*known].fields.size() : 1;
}

// Adds the brackets to `edits`, and returns how many parameters they leave.
size_t bracketFields(const Checker& checker, NodeId clause, std::vector<Edit>& edits) {
  const std::span<const NodeId> patterns = checker.patternsOf(clause);
  size_t parameters = 0;
  for (size_t i = 0; i < patterns.size(); ++i, ++parameters) {
    const size_t fields = fieldsLackedBy(checker, patterns[i]);
    if (fields == 0 || i + fields >= patterns.size()) continue;
    edits.push_back({checker.span(patterns[i]).start(), "("});
    i += fields;
    edits.push_back({checker.span(patterns[i]).finish(), ")"});
  }
  return parameters;
}

Edit sideBySide(const Checker& checker, NodeId before, NodeId tuple) {
  std::string text;
  for (const NodeId part : checker.tree.children(tuple)) {
    const Node& node = checker.tree[part];
    const std::string_view written = checker.sources.text(node.span);
    const bool needsBrackets = node.kind == NodeKind::ConstructorPattern && node.childCount > 1 &&
                               !node.bracketed && !(written.starts_with('[') && written.ends_with(']'));
    text += needsBrackets ? fmt::format(" ({})", written) : fmt::format(" {}", written);
  }
  const bool touches = checker.span(before).end == checker.span(tuple).begin;
  return {checker.span(tuple), touches ? text : text.substr(1)};
}

struct Mention {
  NodeId pair;
  bool isOfValue;
};

// Where the names of the reversed pairs are bound and used.
std::map<std::pair<uint32_t, uint32_t>, Mention> mentionsOfReversedPairs(const Checker& checker) {
  std::map<LocalId, Mention> names;
  for (const NodeId pair : checker.reversedPairs) {
    for (const uint32_t part : {0U, 1U}) {
      if (const auto local = localAt(checker, checker.tree.child(pair, part)))
        names[*local] = {pair, part == 0};
    }
  }
  std::map<std::pair<uint32_t, uint32_t>, Mention> mentions;
  for (uint32_t index = 0; index < checker.tree.size(); ++index) {
    const std::optional<LocalId> local = localAt(checker, NodeId{index});
    const auto name = local ? names.find(*local) : names.end();
    const Span span = checker.span(NodeId{index});
    if (name != names.end()) mentions[{span.begin, span.end}] = name->second;
  }
  return mentions;
}

}  // namespace

bool explainLooseFields(const Checker& checker, Diagnostic& error, std::span<const NodeId> clauses,
                        size_t room) {
  std::vector<Edit> edits;
  const size_t parameters = bracketFields(checker, clauses[0], edits);
  for (const NodeId clause : clauses.subspan(1)) {
    if (bracketFields(checker, clause, edits) != parameters) return false;
  }
  if (edits.empty() || parameters > room) return false;
  error.note("A constructor or label stands in brackets with what follows it, as in `f (Node l r) = …`.")
      .fix("Add the brackets", std::move(edits));
  return true;
}

void explainUnevenClauses(Checker& checker) {
  for (auto& [id, uneven] : checker.unevenClauses) {
    std::vector<NodeId> clauses = checker.program.globals[id].clauses;
    clauses.insert(clauses.end(), uneven.strays.begin(), uneven.strays.end());
    checker.globals[id].hasLooseFields =
        explainLooseFields(checker, checker.diagnostics[uneven.diagnostic], clauses, SIZE_MAX);
  }
}

bool explainTupledParameters(Checker& checker, Diagnostic& error, std::span<const NodeId> clauses,
                             size_t column, TypeId result) {
  const Node& first = checker.tree[checker.patternsOf(clauses[0])[column]];
  if (first.kind != NodeKind::TuplePattern || error.span != first.span) return false;
  for (uint32_t part = 1; part < first.childCount; ++part) {
    const std::optional<TypeId> function = exposeAs(checker, result, Form::Function);
    if (!function) return false;
    result = checker.types.right(*function);
  }
  std::vector<Edit> edits;
  for (const NodeId clause : clauses) {
    const NodeId tuple = checker.patternsOf(clause)[column];
    if (checker.tree[tuple].kind != first.kind || checker.tree[tuple].childCount != first.childCount)
      return false;
    edits.push_back(sideBySide(checker, checker.tree.child(clause, static_cast<uint32_t>(column)), tuple));
  }
  error.fix("Set the parameters side by side", std::move(edits));
  return true;
}

void noteReversedPair(Checker& checker, NodeId pattern, LocalId channel) {
  const std::span<const NodeId> parts = checker.tree.children(pattern);
  if (checker.tree[pattern].kind != NodeKind::TuplePattern || parts.size() != 2) return;
  const bool takesChannelsName =
      checker.tree[parts[0]].name == checker.tree[checker.program.locals[channel].pattern].name;
  if (takesChannelsName && checker.tree[parts[1]].kind == NodeKind::VariablePattern &&
      !checker.isSession(checker.program.types[parts[0]])) {
    checker.reversedPairs.push_back(pattern);
  }
}

void explainReversedPairs(Checker& checker) {
  if (checker.reversedPairs.empty() || checker.diagnostics.empty()) return;
  const auto mentions = mentionsOfReversedPairs(checker);
  const auto mentionAt = [&](size_t index) {
    const auto found =
        mentions.find({checker.diagnostics[index].span.begin, checker.diagnostics[index].span.end});
    return found == mentions.end() ? std::nullopt : std::optional(found->second);
  };
  std::set<NodeId> withMisusedChannel;
  for (size_t index = 0; index < checker.diagnostics.size(); ++index) {
    const std::optional<Mention> mention = mentionAt(index);
    if (mention && !mention->isOfValue) withMisusedChannel.insert(mention->pair);
  }
  std::map<NodeId, size_t> explained;  // by pair
  for (size_t index = 0; index < checker.diagnostics.size(); ++index) {
    const std::optional<Mention> mention = mentionAt(index);
    Diagnostic& error = checker.diagnostics[index];
    if (!mention || !mention->isOfValue) continue;
    const bool wantsChannel = error.code == Code::NotAChannel || (error.code == Code::TypeMismatch &&
                                                                  withMisusedChannel.contains(mention->pair));
    if (!wantsChannel || !explained.emplace(mention->pair, index).second) continue;
    const std::span<const NodeId> parts = checker.tree.children(mention->pair);
    error.notes.clear();
    error.fixes.clear();
    error.label(checker.span(mention->pair), "the value comes first, and then the rest of the channel")
        .fix("Swap the two names", swapEdits(checker, checker.span(parts[0]), checker.span(parts[1])));
  }
  for (size_t index = 0; index < checker.diagnostics.size(); ++index) {
    const std::optional<Mention> mention = mentionAt(index);
    const auto cause = mention ? explained.find(mention->pair) : explained.end();
    if (cause != explained.end() && cause->second != index) checker.supersededErrors.insert(index);
  }
}

}  // namespace parley::check
