// The fix for declarations in the wrong order.
#include "source/sorting.h"

#include <algorithm>
#include <map>

#include "explain/names/order.h"
#include "explain/wording.h"

namespace parley::explain {
namespace {

// What moves as one: a definition, with the signature and the comments right above it.
struct Unit {
  Span text;
  NodeId last;
  std::set<size_t> uses;
};

class Sorter {
 public:
  Sorter(const Explainer& explainer, std::span<const NodeId> declarations)
      : explainer_(explainer), tree_(explainer.tree) {
    for (const NodeId declaration : declarations) add(declaration);
    for (size_t unit = 0; unit < units_.size(); ++unit) {
      for (const NodeId binder : namesDefinedBy(tree_, units_[unit].last))
        definers_[tree_[binder].name].push_back(unit);
    }
    for (size_t unit = 0; unit < units_.size(); ++unit) findUses(unit);
  }

  std::optional<Fix> fix() {
    number_.assign(units_.size(), 0);
    for (size_t unit = 0; unit < units_.size(); ++unit) {
      if (number_[unit] == 0) visit(unit);
    }
    // The groups at either end that stay as they are.
    size_t first = 0;
    size_t firstUnit = 0;
    size_t end = groups_.size();
    size_t endUnit = units_.size();
    for (; first < end && groups_[first] == std::vector{firstUnit}; ++first) ++firstUnit;
    for (; first < end && groups_[end - 1] == std::vector{endUnit - 1}; --end) --endUnit;
    if (first == end) return std::nullopt;
    const Span whole = cover(units_[firstUnit].text, units_[endUnit - 1].text);
    const std::string indentation = indentationAt(explainer_, whole.begin);
    const std::string gap = (indentation.empty() ? "\n\n" : "\n") + indentation;
    std::string text;
    bool hasMutual = false;
    for (const std::vector<size_t>& group : std::span(groups_).subspan(first, end - first)) {
      if (group.size() > 1 && !canBeMutual(group)) return std::nullopt;
      hasMutual |= group.size() > 1;
      text += (text.empty() ? "" : gap) +
              (group.size() == 1 ? textOf(group[0]) : mutualOf(group, gap, indentation));
    }
    return Fix{
        hasMutual ? "Put the functions that call each other under `mutual`" : "Put the definitions in order",
        {{whole, std::move(text)}}};
  }

 private:
  bool is(NodeId node, NodeKind kind) const { return tree_[node].kind == kind; }
  std::string textOf(size_t unit) const { return std::string(explainer_.sources.text(units_[unit].text)); }

  // With the comment that ends its last line.
  Span withComment(Span span) const {
    const std::string_view rest =
        explainer_.sources.text({span.end, explainer_.sources.fileAt(span.begin).span().end});
    const std::string_view line = rest.substr(0, rest.find('\n'));
    const size_t start = std::min(line.size(), line.find_first_not_of(" \t"));
    if (line.substr(start).starts_with("--")) span.end += static_cast<uint32_t>(line.size());
    return span;
  }

  void add(NodeId declaration) {
    Span span = withComment(explainer_.span(declaration));
    if (is(declaration, NodeKind::Signature))
      signers_[tree_[tree_.child(declaration, 0)].name] = units_.size();
    if (units_.empty()) return units_.push_back({span, declaration});
    Unit& before = units_.back();
    const std::vector<NodeId> names = namesDefinedBy(tree_, declaration);
    const bool isSigned = is(before.last, NodeKind::Signature) && names.size() == 1 &&
                          tree_[names[0]].name == tree_[tree_.child(before.last, 0)].name;
    // `x, y : T` is two signatures in one place.
    if (isSigned || span.begin < before.text.end) {
      if (is(declaration, NodeKind::Signature)) --signers_[tree_[tree_.child(declaration, 0)].name];
      before = {cover(before.text, span), declaration};
      return;
    }
    const size_t blanks = explainer_.sources.text({before.text.end, span.begin}).find_first_not_of(" \t\n");
    if (blanks != std::string_view::npos) span.begin = before.text.end + static_cast<uint32_t>(blanks);
    units_.push_back({span, declaration});
  }

  void findUses(size_t unit) {
    for (const NodeId binder : namesDefinedBy(tree_, units_[unit].last)) {
      const auto signer = signers_.find(tree_[binder].name);
      if (signer != signers_.end() && signer->second < unit &&
          is(units_[signer->second].last, NodeKind::Signature)) {
        units_[unit].uses.insert(signer->second);
        units_[signer->second].uses.insert(unit);
      }
    }
    for (std::vector<NodeId> work{units_[unit].last}; !work.empty();) {
      const NodeId node = work.back();
      work.pop_back();
      work.insert(work.end(), tree_.children(node).begin(), tree_.children(node).end());
      const auto found = is(node, NodeKind::Name) ? definers_.find(tree_[node].name) : definers_.end();
      if (found == definers_.end()) continue;
      const std::vector<size_t>& definers = found->second;
      const auto later = std::lower_bound(definers.begin(), definers.end(), unit);
      const Referent::Is referent = explainer_.program.referents[node].is;
      if (referent == Referent::Is::Unknown && later != definers.end()) {
        units_[unit].uses.insert(*later);
      } else if (later != definers.begin() && !isOwnVariable(node, unit)) {
        units_[unit].uses.insert(*(later - 1));
      }
    }
  }

  bool isOwnVariable(NodeId name, size_t unit) const {
    const std::optional<LocalId> local = localAt(explainer_, name);
    return local &&
           units_[unit].text.touches(explainer_.span(explainer_.program.locals[*local].pattern).begin);
  }

  // Tarjan's algorithm. Gives the lowest number that the unit leads to.
  size_t visit(size_t unit) {
    size_t lowest = number_[unit] = ++visited_;
    const auto height = std::ssize(open_);
    open_.push_back(unit);
    for (const size_t used : units_[unit].uses)
      lowest = std::min(lowest, number_[used] == 0 ? visit(used) : number_[used]);
    if (lowest < number_[unit]) return lowest;
    std::vector<size_t> group(open_.begin() + height, open_.end());
    open_.erase(open_.begin() + height, open_.end());
    sortStably(group);
    for (const size_t member : group) number_[member] = SIZE_MAX;
    const auto isDefinition = [&](size_t member) { return !is(units_[member].last, NodeKind::Signature); };
    if (std::count_if(group.begin(), group.end(), isDefinition) > 1) {
      groups_.push_back(std::move(group));
    } else {
      for (const size_t member : group) groups_.push_back({member});
    }
    return lowest;
  }

  bool canBeMutual(const std::vector<size_t>& group) const {
    return std::all_of(group.begin(), group.end(), [&](size_t unit) {
      return is(units_[unit].last, NodeKind::Function) || is(units_[unit].last, NodeKind::Signature);
    });
  }

  std::string mutualOf(const std::vector<size_t>& group, const std::string& gap,
                       const std::string& indentation) const {
    std::string members;
    for (const size_t unit : group) members += (members.empty() ? "\n" + indentation : gap) + textOf(unit);
    std::string text = "mutual";
    for (size_t i = 0; i < members.size(); ++i) {
      text += members[i];
      if (members[i] == '\n' && members[i + 1] != '\n') text += "  ";
    }
    return text;
  }

  const Explainer& explainer_;
  const Tree& tree_;
  std::vector<Unit> units_;
  std::map<Symbol, std::vector<size_t>> definers_;
  std::map<Symbol, size_t> signers_;
  std::vector<size_t> number_;
  size_t visited_ = 0;
  std::vector<size_t> open_;
  std::vector<std::vector<size_t>> groups_;
};

}  // namespace

std::optional<Fix> sortDeclarations(const Explainer& explainer, std::span<const NodeId> declarations) {
  // The search recurses along a chain of uses.
  constexpr size_t mostDeclarations = 1000;
  if (declarations.size() > mostDeclarations) return std::nullopt;
  return Sorter(explainer, declarations).fix();
}

}  // namespace parley::explain
