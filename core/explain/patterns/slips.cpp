#include "explain/patterns/slips.h"

#include <algorithm>
#include <map>
#include <set>

#include "explain/wording.h"

namespace parley::explain {
namespace {

// How many patterns a constructor that stands alone is short of. A label is followed by one.
size_t fieldsLackedBy(const Explainer& explainer, NodeId pattern) {
  const Node& node = explainer.tree[pattern];
  if (node.kind != NodeKind::ConstructorPattern || node.childCount != 1 || node.bracketed) return 0;
  const auto known =
      explainer.topLevel.constructors.find(explainer.tree[explainer.tree.child(pattern, 0)].name, false);
  return known ? explainer.program.constructors[*known].fields.size() : 1;
}

// Adds the brackets to `edits`, and returns how many parameters they leave.
size_t bracketFields(const Explainer& explainer, NodeId clause, std::vector<Edit>& edits) {
  const std::span<const NodeId> patterns = explainer.patternsOf(clause);
  size_t parameters = 0;
  for (size_t i = 0; i < patterns.size(); ++i, ++parameters) {
    const size_t fields = fieldsLackedBy(explainer, patterns[i]);
    if (fields == 0 || i + fields >= patterns.size()) continue;
    edits.push_back({explainer.span(patterns[i]).start(), "("});
    i += fields;
    edits.push_back({explainer.span(patterns[i]).finish(), ")"});
  }
  return parameters;
}

Edit sideBySide(const Explainer& explainer, NodeId before, NodeId tuple) {
  std::string text;
  for (const NodeId part : explainer.tree.children(tuple)) {
    const Node& node = explainer.tree[part];
    const std::string_view written = explainer.sources.text(node.span);
    const bool needsBrackets = node.kind == NodeKind::ConstructorPattern && node.childCount > 1 &&
                               !node.bracketed && !(written.starts_with('[') && written.ends_with(']'));
    text += needsBrackets ? fmt::format(" ({})", written) : fmt::format(" {}", written);
  }
  const bool touches = explainer.span(before).end == explainer.span(tuple).begin;
  return {explainer.span(tuple), touches ? text : text.substr(1)};
}

struct Mention {
  NodeId pair;
  bool isOfValue;
};

// Whether a pair that `receive c` gives has the channel's name on the value.
bool isReversedPair(const Explainer& explainer, NodeId pattern) {
  const Tree& tree = explainer.tree;
  const std::span<const NodeId> parts = tree.children(pattern);
  if (tree[pattern].kind != NodeKind::TuplePattern || parts.size() != 2 ||
      explainer.origins.parentKind(pattern) != NodeKind::Let ||
      tree[parts[1]].kind != NodeKind::VariablePattern) {
    return false;
  }
  const NodeId value = explainer.origins.valueOf(pattern);
  const std::optional<LocalId> channel = explainer.origins.channelOf(value);
  return channel && tree[value].kind != NodeKind::Name &&
         tree[parts[0]].name == explainer.program.locals[*channel].name &&
         !explainer.isSession(explainer.program.types[parts[0]]);
}

// Where the names of the reversed pairs are bound and used.
std::map<std::pair<uint32_t, uint32_t>, Mention> mentionsOfReversedPairs(const Explainer& explainer) {
  std::map<LocalId, Mention> names;
  for (uint32_t index = 0; index < explainer.tree.size(); ++index) {
    const NodeId pair{index};
    if (!isReversedPair(explainer, pair)) continue;
    for (const uint32_t part : {0U, 1U}) {
      if (const auto local = localAt(explainer, explainer.tree.child(pair, part)))
        names[*local] = {pair, part == 0};
    }
  }
  std::map<std::pair<uint32_t, uint32_t>, Mention> mentions;
  for (uint32_t index = 0; index < explainer.tree.size(); ++index) {
    const std::optional<LocalId> local = localAt(explainer, NodeId{index});
    const auto name = local ? names.find(*local) : names.end();
    const Span span = explainer.span(NodeId{index});
    if (name != names.end()) mentions[{span.begin, span.end}] = name->second;
  }
  return mentions;
}

}  // namespace

bool explainLooseFields(const Explainer& explainer, Diagnostic& error, std::span<const NodeId> clauses,
                        size_t room) {
  std::vector<Edit> edits;
  const size_t parameters = bracketFields(explainer, clauses[0], edits);
  for (const NodeId clause : clauses.subspan(1)) {
    if (bracketFields(explainer, clause, edits) != parameters) return false;
  }
  if (edits.empty() || parameters > room) return false;
  error.note("A constructor or label stands in brackets with what follows it, as in `f (Node l r) = …`.")
      .fix("Add the brackets", std::move(edits));
  return true;
}

void explainTupledParameters(Explainer& explainer, Diagnostic& error, NodeId tuple) {
  const std::optional<GlobalId> function = explainer.current();
  if (!function) return;
  const Global& global = explainer.program.definition(*function);
  if (explainer.origins.parent(tuple) != global.clauses[0]) return;
  const uint32_t column = explainer.origins.placeOf(tuple) - 1;
  const Node& first = explainer.tree[tuple];
  TypeId result = explainer.program.types[global.clauses[0]];
  for (uint32_t part = 1; part < first.childCount; ++part) {
    const std::optional<TypeId> awaiting = exposeAs(explainer, result, Form::Function);
    if (!awaiting) return;
    result = explainer.types.right(*awaiting);
  }
  std::vector<Edit> edits;
  for (const NodeId clause : global.clauses) {
    if (column >= explainer.patternsOf(clause).size()) return;
    const NodeId own = explainer.patternsOf(clause)[column];
    if (explainer.tree[own].kind != first.kind || explainer.tree[own].childCount != first.childCount) return;
    edits.push_back(sideBySide(explainer, explainer.tree.child(clause, column), own));
  }
  error.fix("Set the parameters side by side", std::move(edits));
  explainer.symptoms.settle(explainer.tree.child(global.signature, 1));
}

void explainReversedPairs(Explainer& explainer) {
  if (explainer.findings.errors == 0) return;
  const auto mentions = mentionsOfReversedPairs(explainer);
  const auto mentionAt = [&](const Finding& finding) {
    const auto found = mentions.find({finding.diagnostic.span.begin, finding.diagnostic.span.end});
    return found == mentions.end() ? std::nullopt : std::optional(found->second);
  };
  std::set<NodeId> withMisusedChannel;
  for (const Finding& finding : explainer.findings.all) {
    const std::optional<Mention> mention = mentionAt(finding);
    if (mention && !mention->isOfValue) withMisusedChannel.insert(mention->pair);
  }
  std::map<NodeId, const Finding*> explained;  // by pair
  for (Finding& finding : explainer.findings.all) {
    const std::optional<Mention> mention = mentionAt(finding);
    Diagnostic& error = finding.diagnostic;
    if (!mention || !mention->isOfValue) continue;
    const bool wantsChannel = error.code == Code::NotAChannel || (error.code == Code::TypeMismatch &&
                                                                  withMisusedChannel.contains(mention->pair));
    if (!wantsChannel || !explained.emplace(mention->pair, &finding).second) continue;
    const std::span<const NodeId> parts = explainer.tree.children(mention->pair);
    error.notes.clear();
    error.fixes.clear();
    error.label(explainer.span(mention->pair), "the value comes first, and then the rest of the channel")
        .fix("Swap the two names", swapEdits(explainer, explainer.span(parts[0]), explainer.span(parts[1])));
  }
  for (Finding& finding : explainer.findings.all) {
    const std::optional<Mention> mention = mentionAt(finding);
    const auto cause = mention ? explained.find(mention->pair) : explained.end();
    if (cause != explained.end() && cause->second != &finding) explainer.findings.supersede(finding);
  }
}

bool isNewPatternMistake(Explainer& explainer, NodeId pattern) {
  const Origins& origins = explainer.origins;
  explainer.doubt();
  if (explainer.symptoms.isSpoiled(origins.valueOf(pattern))) return false;
  if (origins.parentKind(pattern) == NodeKind::Arm) {
    const NodeId whole = origins.parent(origins.parent(pattern));
    const bool isFirst = explainer.symptoms.isFirst(Code::PatternMismatch, whole);
    return isFirst || explainer.at->as<fault::FieldCount>() != nullptr ||
           (explainer.tree[pattern].kind != NodeKind::ConstructorPattern && !isFreeST5(explainer));
  }
  NodeId parameter = pattern;
  while (origins.parentKind(parameter) >= NodeKind::VariablePattern) parameter = origins.parent(parameter);
  const std::optional<GlobalId> function = explainer.current();
  if (!function || origins.parentKind(parameter) != NodeKind::Clause) return true;
  const NodeId first = explainer.program.definition(*function).clauses[0];
  return explainer.symptoms.isFirst(
      Code::PatternMismatch, explainer.tree.child(first, std::min(origins.columnOf(parameter) + 1,
                                                                  explainer.tree[first].childCount - 1)));
}

}  // namespace parley::explain
