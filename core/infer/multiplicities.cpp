// The least solution of the inequations between multiplicities. Each unknown starts at `*` and rises only
// when an inequation forces it to.
#include <algorithm>
#include <unordered_map>

#include "infer/unknowns.h"

namespace parley::infer {
namespace {

class LeastMultiplicities {
 public:
  explicit LeastMultiplicities(Types& types) : types_(types) {}

  // Both are resolved.
  void require(TypeId lower, TypeId upper) {
    if (types_.isSubmultiplicity(lower, upper)) return;
    const std::vector<TypeId> below = unknownsOf(lower);
    if (!types_.hasUnknown(upper)) {
      for (const TypeId unknown : below) states_[unknown].ceilings.push_back(upper);
      return;
    }
    for (const TypeId unknown : below) states_[unknown].feeds.push_back(bounds_.size());
    bounds_.push_back({lower, upper});
    enqueue(bounds_.size() - 1);
  }

  // A bound that leaves a choice between unknowns waits until no other has anything to say.
  void solve() {
    while (!forced_.empty() || !open_.empty()) {
      std::vector<size_t>& queue = forced_.empty() ? open_ : forced_;
      const Bound bound = bounds_[queue.back()];
      queue.pop_back();
      const TypeId lower = valueOf(bound.lower);
      for (const TypeId part : lower == TypeId::One ? std::vector{lower} : types_.summands(lower)) {
        if (!types_.isSubmultiplicity(part, valueOf(bound.upper))) raise(bound.upper, part);
      }
    }
  }

  TypeId valueOf(TypeId multiplicity) {
    return types_.resolve(multiplicity, [this](TypeId unknown) {
      const auto found = states_.find(unknown);
      return std::optional(found == states_.end() ? TypeId::Many : found->second.value);
    });
  }

 private:
  struct Bound {
    TypeId lower;
    TypeId upper;
  };
  struct State {
    TypeId value = TypeId::Many;
    std::vector<TypeId> ceilings;
    std::vector<size_t> feeds;  // the bounds in whose lower side it stands
  };

  std::vector<TypeId> unknownsOf(TypeId multiplicity) const {
    std::vector<TypeId> unknowns = types_.summands(multiplicity);
    std::erase_if(unknowns, [&](TypeId variable) { return !types_.isUnknown(variable); });
    return unknowns;
  }
  void enqueue(size_t bound) {
    (unknownsOf(bounds_[bound].upper).size() == 1 ? forced_ : open_).push_back(bound);
  }

  void raise(TypeId sum, TypeId part) {
    const std::vector<TypeId> unknowns = unknownsOf(sum);
    const auto hasRoom = [&](TypeId unknown) {
      const std::vector<TypeId>& ceilings = states_[unknown].ceilings;
      return std::all_of(ceilings.begin(), ceilings.end(),
                         [&](TypeId ceiling) { return types_.isSubmultiplicity(part, ceiling); });
    };
    const auto chosen = std::find_if(unknowns.begin(), unknowns.end(), hasRoom);
    // One without room stays low, which leaves the fault with the value that is too linear.
    if (chosen == unknowns.end()) return;
    State& state = states_[*chosen];
    state.value = types_.joinMultiplicities(state.value, part);
    for (const size_t bound : state.feeds) enqueue(bound);
  }

  Types& types_;
  std::unordered_map<TypeId, State> states_;
  std::vector<Bound> bounds_;
  std::vector<size_t> forced_;
  std::vector<size_t> open_;
};

}  // namespace

void Unknowns::solveMultiplicities() {
  const auto isOpenMultiplicity = [&](const Entry& entry) { return !entry.solution; };
  if (std::none_of(entries_.begin(), entries_.end(), isOpenMultiplicity)) return;
  LeastMultiplicities least(types_);
  const std::function<bool(TypeId, TypeId)> require = [&](TypeId lower, TypeId upper) {
    least.require(resolve(lower), resolve(upper));
    return true;
  };
  for (const auto& [left, right] : sums_) {
    require(left, right);
    require(right, left);
  }
  for (const auto& [type, multiplicity] : holds_) require(types_.multiplicityOf(resolve(type)), multiplicity);
  for (const Entry& entry : entries_) {
    if (!types_.isMultiplicity(entry.unknown))
      types_.isSubkind(types_.kindOf(resolve(entry.unknown)), types_.kindOf(entry.unknown), require);
  }
  least.solve();
  for (Entry& entry : entries_) {
    if (!entry.solution) entry.solution = least.valueOf(entry.unknown);
  }
}

}  // namespace parley::infer
