#include "infer/unknowns.h"

#include <algorithm>
#include <utility>

#include "infer/unifier.h"
#include "source/limits.h"

namespace parley::infer {
namespace {

constexpr uint64_t fuelForEach = 200;
constexpr uint64_t leastFuel = 20'000;

}  // namespace

bool haveOneShape(const Types& types, TypeId left, TypeId right) {
  std::vector<std::pair<TypeId, TypeId>> work;
  FlatSet seen;
  for (;; std::tie(left, right) = work.back(), work.pop_back()) {
    if (left != right) {
      if (types.form(left) != types.form(right)) return false;
      if (types.form(left) == Form::ArrowKind && seen.insert(pairKey(left, right))) {
        work.emplace_back(types.left(left), types.left(right));
        work.emplace_back(types.right(left), types.right(right));
      }
    }
    if (work.empty()) return true;
  }
}

void Unknowns::spend() {
  if (fuel_ == 0) throw TooComplex("working out its type arguments takes more than 2,000,000 steps");
  --fuel_;
}

TypeId Unknowns::fresh(Symbol name, TypeId kind) {
  const uint32_t horizon = types_.size();
  const TypeId unknown = types_.unknown(name, kind);
  entries_.push_back({unknown, horizon, types_.kind(unknown).sort});
  places_.resize(indexOf(unknown) - indexOf(entries_[0].unknown));
  places_.push_back(static_cast<uint32_t>(entries_.size()));
  fuel_ += fuelForEach;
  return unknown;
}

Unknowns::Entry* Unknowns::entryOf(TypeId type) {
  if (entries_.empty() || type < entries_[0].unknown) return nullptr;
  const size_t offset = indexOf(type) - indexOf(entries_[0].unknown);
  return offset >= places_.size() || places_[offset] == 0 ? nullptr : &entries_[places_[offset] - 1];
}

TypeId Unknowns::resolve(TypeId type) {
  if (!types_.hasUnknown(type)) return type;
  spend();
  Entry* whole = entryOf(type);
  if (whole != nullptr && !whole->solution) return type;
  const TypeId resolved = types_.resolve(type, [this](TypeId unknown) -> std::optional<TypeId> {
    spend();
    Entry* entry = entryOf(unknown);
    if (entry == nullptr || !entry->solution) return std::nullopt;
    // Halving the way keeps a long chain of unknowns from being walked again and again.
    if (const Entry* next = entryOf(*entry->solution); next != nullptr && next->solution)
      entry->solution = next->solution;
    return entry->solution;
  });
  if (whole != nullptr) whole->solution = resolved;
  return resolved;
}

std::optional<TypeId> Unknowns::blockerOf(TypeId type) {
  const TypeId head = types_.headOf(types_.firstPart(types_.expose(resolve(type))).head);
  return entryOf(head) == nullptr ? std::nullopt : std::optional(head);
}

// A variable may yet get a lower kind, so it passes for a session.
bool Unknowns::suitsKind(const Entry& entry, TypeId type) {
  if (!haveOneShape(types_, types_.kindOf(entry.unknown), types_.kindOf(type))) return false;
  return !types_.kind(entry.unknown).isSession() || types_.kind(type).isSession() ||
         types_.form(types_.headOf(type)) == Form::Variable;
}

// The unknowns in a solution come to share its scope.
bool Unknowns::admitInScope(const Entry& entry, TypeId type) {
  std::vector<TypeId> work;
  FlatSet seen;
  for (;; type = work.back(), work.pop_back()) {
    spend();
    if (Entry* inner = entryOf(type)) {
      if (inner == &entry) return false;
      inner->horizon = std::min(inner->horizon, entry.horizon);
    } else if (!types_.hasUnknown(type)) {
      if (!types_.isClosed(type) && indexOf(types_.newestVariable(type)) >= entry.horizon) {
        hasMetLaterVariable_ = true;
        return false;
      }
    } else if (seen.insert(indexOf(type))) {
      for (uint32_t i = 0; i < types_.partCount(type); ++i) work.push_back(types_.part(type, i));
    }
    if (work.empty()) return true;
  }
}

void Unknowns::assign(TypeId unknown, TypeId type) {
  Entry& entry = *entryOf(unknown);
  if (suitsKind(entry, type) && admitInScope(entry, type)) return solve(entry, type);
  hasClashed_ = true;
  if (!entry.misfit && !types_.hasUnknown(type)) entry.misfit = type;
}

void Unknowns::solve(Entry& entry, TypeId type) {
  entry.solution = type;
  if (entry.firstWaiting == 0) return;
  if (Entry* heir = entryOf(type)) return addWaiting(*heir, entry.firstWaiting, entry.lastWaiting);
  for (const uint32_t task : waitingFor(entry)) woken_.push_back(task);
}

void Unknowns::addWaiting(Entry& entry, uint32_t first, uint32_t last) {
  (entry.firstWaiting == 0 ? entry.firstWaiting : tasks_[entry.lastWaiting - 1].next) = first;
  entry.lastWaiting = last;
  tasks_[last - 1].next = 0;
}

std::vector<uint32_t> Unknowns::waitingFor(const Entry& entry) const {
  std::vector<uint32_t> waiting;
  for (uint32_t link = entry.firstWaiting; link != 0; link = tasks_[link - 1].next)
    waiting.push_back(link - 1);
  return waiting;
}

void Unknowns::equate(TypeId left, TypeId right) {
  if (left == right || (!types_.hasUnknown(left) && !types_.hasUnknown(right))) return;
  Unifier(*this).unify(left, right);
  wake();
}

void Unknowns::await(TypeId type, std::function<void()> onKnown, std::function<void()> lastResort) {
  woken_.push_back(static_cast<uint32_t>(tasks_.size()));
  tasks_.push_back({type, std::move(onKnown), std::move(lastResort)});
}

void Unknowns::wake() {
  if (std::exchange(isWaking_, true)) return;
  // NOLINTNEXTLINE(modernize-loop-convert): tasks wake others
  for (size_t next = 0; next < woken_.size(); ++next) {
    spend();
    const uint32_t task = woken_[next];
    if (const std::optional<TypeId> blocker = blockerOf(tasks_[task].type)) {
      addWaiting(*entryOf(*blocker), task + 1, task + 1);
    } else {
      tasks_[task].lastResort = nullptr;
      std::exchange(tasks_[task].onKnown, nullptr)();
    }
  }
  woken_.clear();
  isWaking_ = false;
}

void Unknowns::takeLastResort(uint32_t task) {
  if (!tasks_[task].lastResort) return;
  spend();
  std::exchange(tasks_[task].lastResort, nullptr)();
  wake();
}

void Unknowns::force(TypeId type) {
  wake();
  const std::optional<TypeId> blocker = blockerOf(type);
  if (!blocker) return;
  for (const uint32_t task : waitingFor(*entryOf(*blocker))) takeLastResort(task);
}

void Unknowns::forceAll() {
  wake();
  for (uint32_t task = 0; task < tasks_.size(); ++task) takeLastResort(task);
}

void Unknowns::abandon(TypeId type) {
  if (const std::optional<TypeId> blocker = blockerOf(type)) entryOf(*blocker)->solution = TypeId::Error;
}

// What a solved unknown must be, the unknown that ends its solution must be too.
void Unknowns::passKindsOn(const Entry& entry) {
  const Kind kind = types_.kind(entry.unknown);
  if (kind.sort != Sort::Absorbing && kind.isLinear()) return;
  TypeId last = resolve(entry.unknown);
  if (!types_.hasUnknown(last)) return;
  const bool lacksEnd = kind.sort == Sort::Absorbing && types_.kind(last).sort != Sort::Absorbing;
  while (types_.form(last) == Form::Sequence) last = types_.right(last);
  Entry* end = entryOf(types_.form(last) == Form::Dual ? types_.left(last) : last);
  if (end == nullptr) return;
  if (lacksEnd) end->sort = Sort::Absorbing;
  end->isShared |= !kind.isLinear();
}

TypeId Unknowns::leastOf(const Entry& entry) {
  if (entry.misfit) return *entry.misfit;
  const bool isOperator = types_.isOperator(entry.unknown);
  if (hasClashed_ && !isOperator)
    return types_.unknown(types_.name(entry.unknown), kindTerm({entry.sort, Multiplicity::Unrestricted}));
  if (isOperator) return types_.voidOf(types_.kindOf(entry.unknown));
  if (entry.sort != Sort::Absorbing) return entry.sort == Sort::Session ? TypeId::Skip : TypeId::Unit;
  if (!entry.isShared && types_.kind(entry.unknown).isLinear()) return TypeId::Close;
  return types_.shared(types_.message(Direction::Out, TypeId::Unit));
}

// Inner solutions first, so that a protocol that was found step by step is not rebuilt for each step.
void Unknowns::resolveAll() {
  std::vector<bool> entered(entries_.size());
  std::vector<std::pair<TypeId, bool>> work;
  for (const Entry& root : entries_) {
    for (work.emplace_back(root.unknown, false); !work.empty();) {
      const auto [unknown, isReady] = work.back();
      work.pop_back();
      const Entry* entry = entryOf(unknown);
      if (entry == nullptr || !entry->solution || !types_.hasUnknown(*entry->solution)) continue;
      const auto place = static_cast<size_t>(entry - entries_.data());
      if (isReady) resolve(unknown);
      if (entered[place]) continue;
      entered[place] = true;
      work.emplace_back(unknown, true);
      for (const TypeId inner : types_.freeVariables(*entry->solution)) work.emplace_back(inner, false);
    }
  }
}

void Unknowns::complete() {
  for (const Entry& entry : entries_) {
    if (entry.solution && !types_.isMultiplicity(entry.unknown)) passKindsOn(entry);
  }
  for (Entry& entry : entries_) {
    if (!entry.solution && !types_.isMultiplicity(entry.unknown)) entry.solution = leastOf(entry);
  }
  resolveAll();
  solveMultiplicities();
}

void Unknowns::clear() {
  entries_.clear();
  places_.clear();
  tasks_.clear();
  woken_.clear();
  holds_.clear();
  sums_.clear();
  isWaking_ = hasClashed_ = hasMetLaterVariable_ = false;
  fuel_ = std::max(fuel_, leastFuel);
}

}  // namespace parley::infer
