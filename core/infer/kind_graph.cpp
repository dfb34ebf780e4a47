#include "infer/kind_graph.h"

#include <numeric>

#include "source/limits.h"

namespace parley::infer {

using Term = KindGraph::Term;

void KindSteps::spend() {
  if (left_ == 0)
    throw TooComplex("checking the program's kinds and recursion takes more than 1,000,000 steps");
  --left_;
}

uint8_t KindGraph::bitsOf(Kind kind) {
  const uint8_t sort = kind.sort == Sort::Absorbing ? 0 : kind.sort == Sort::Session ? finishesBit : sortBits;
  return kind.isLinear() ? sort | linearBit : sort;
}

void KindGraph::spend(uint32_t depth) {
  if (depth > 2 * limits::nesting) throw TooComplex("a kind nests more than 1,024 arrows");
  steps_.spend();
}

Term KindGraph::add(Node node) {
  node.isAlwaysLinear = (node.least & linearBit) != 0;
  if (node.shape == Term::None) node.shape = static_cast<Term>(nodes_.size());
  return nodes_.add(node);
}

Term KindGraph::unknown() { return add({}); }

Term KindGraph::atLeast(Kind kind) { return add({.isProper = true, .least = bitsOf(kind)}); }

Term KindGraph::exactly(Kind kind, bool isVague) {
  return add({.isProper = true,
              .isFixed = true,
              .least = bitsOf(isVague ? Kind{kind.sort, Multiplicity::Linear} : kind),
              .most = bitsOf(isVague ? Kind{kind.sort, Multiplicity::Unrestricted} : kind)});
}

Term KindGraph::exactly(TypeId kind, uint32_t depth) {
  if (const Term* known = constants_.find(indexOf(kind))) return *known;
  spend(depth);
  if (types_.form(kind) != Form::ArrowKind && types_.form(kind) != Form::ProperKind) return unknown();
  const Term term = types_.form(kind) == Form::ArrowKind
                        ? arrow(exactly(types_.left(kind), depth + 1), exactly(types_.right(kind), depth + 1))
                        : exactly(types_.kind(kind), !types_.isClosed(kind));
  constants_.insert(indexOf(kind), term);
  return term;
}

Term KindGraph::arrow(Term parameter, Term result) { return add({.parameter = parameter, .result = result}); }

Term KindGraph::sequence(Term first, Term second) {
  const Term whole = add({.isProper = true});
  links_.push_back({first, second, whole, 0});
  return whole;
}

Term KindGraph::shapeOf(Term term) {
  while (nodes_[term].shape != term) term = nodes_[term].shape = nodes_[nodes_[term].shape].shape;
  return term;
}

bool KindGraph::occurs(Term shape, Term inside) {
  for (std::vector<Term> pending{inside}; !pending.empty();) {
    spend();
    const Term next = shapeOf(pending.back());
    pending.pop_back();
    if (next == shape) return true;
    if (nodes_[next].result != Term::None)
      pending.insert(pending.end(), {nodes_[next].parameter, nodes_[next].result});
  }
  return false;
}

bool KindGraph::requireBelow(Term lower, Term upper) {
  steps_.earn();
  for (std::vector<std::pair<Term, Term>> pending{{lower, upper}}; !pending.empty();) {
    spend();
    Term first = shapeOf(pending.back().first);
    Term second = shapeOf(pending.back().second);
    pending.pop_back();
    const auto isOpen = [&](Term shape) {
      return !nodes_[shape].isProper && nodes_[shape].result == Term::None;
    };
    if (isOpen(second)) std::swap(first, second);
    if (first == second) continue;
    if (isOpen(first)) {
      if (occurs(first, second)) return false;
      nodes_[first].shape = second;
    } else if (nodes_[first].isProper != nodes_[second].isProper) {
      return true;
    } else if (!nodes_[first].isProper) {
      pending.emplace_back(nodes_[first].result, nodes_[second].result);
      pending.emplace_back(nodes_[first].parameter, nodes_[second].parameter);
    }
  }
  constraints_.emplace_back(lower, upper);
  return true;
}

void KindGraph::maximise(Term term, Kind result, std::vector<Kind> parameters) {
  steps_.earn();
  goals_.push_back({term, result, std::move(parameters)});
}

// Whether a term has the shape of an arrow. If so it now has parts of its own.
bool KindGraph::expand(Term term) {
  spend();
  const Node shape = nodes_[shapeOf(term)];
  if (shape.result != Term::None && nodes_[term].result == Term::None) {
    const Term parameter = add({.shape = shape.parameter});
    const Term result = add({.shape = shape.result});
    nodes_[term].parameter = parameter;
    nodes_[term].result = result;
  }
  return shape.result != Term::None;
}

void KindGraph::link(Term lower, Term upper) {
  for (std::vector<std::pair<Term, Term>> pending{{lower, upper}}; !pending.empty();) {
    const auto [from, to] = pending.back();
    pending.pop_back();
    if (expand(from) && expand(to)) {
      pending.emplace_back(nodes_[to].parameter, nodes_[from].parameter);
      pending.emplace_back(nodes_[from].result, nodes_[to].result);
    } else {
      links_.push_back({from, Term::None, to, allBits});
    }
  }
}

// The higher an arrow, the lower its parameter; that is left to rise only as far as its arguments need.
void KindGraph::raise(Term term) {
  for (std::vector<std::pair<Term, bool>> pending{{term, true}}; !pending.empty();) {
    const auto [next, rises] = pending.back();
    pending.pop_back();
    if (expand(next)) {
      pending.insert(pending.end(), {{nodes_[next].parameter, !rises}, {nodes_[next].result, rises}});
    } else if (rises) {
      nodes_[next].least |= nodes_[next].most;
    }
  }
}

// For each term, the links that leave it in one direction, all in one array.
class KindGraph::Readers {
 public:
  Readers(const KindGraph& graph, bool upward) : begins_(graph.nodes_.size() + 1) {
    const auto forEach = [&](auto take) {
      for (auto index = static_cast<uint32_t>(graph.links_.size()); index-- > 0;) {
        const Link& link = graph.links_[index];
        take(begins_[indexOf(upward ? link.from : link.to)], index);
        if (upward && link.second != Term::None) take(begins_[indexOf(link.second)], index);
      }
    };
    forEach([](uint32_t& count, uint32_t) { ++count; });
    std::partial_sum(begins_.begin(), begins_.end(), begins_.begin());
    links_.resize(begins_.back());
    forEach([&](uint32_t& end, uint32_t link) { links_[--end] = link; });
  }

  void wake(Term term, std::vector<uint32_t>& pending) const {
    for (uint32_t at = begins_[indexOf(term)]; at < begins_[indexOf(term) + 1]; ++at)
      pending.push_back(links_[at]);
  }

 private:
  std::vector<uint32_t> begins_;
  std::vector<uint32_t> links_;
};

void KindGraph::propagate(bool upward) {
  const Readers readers(*this, upward);
  std::vector<uint32_t> pending(links_.size());
  std::iota(pending.begin(), pending.end(), 0);
  const auto change = [&](Term term, int bits) {
    Node& node = nodes_[term];
    uint8_t& bound = upward ? node.least : node.most;
    const auto changed = static_cast<uint8_t>(upward ? bound | bits : bound & bits);
    if (node.isFixed || std::exchange(bound, changed) == changed) return;
    readers.wake(term, pending);
  };
  while (!pending.empty()) {
    const auto [from, second, to, mask] = links_[pending.back()];
    pending.pop_back();
    const uint8_t front = nodes_[from].least;
    const uint8_t most = nodes_[to].most;
    if (second == Term::None) {
      upward ? change(to, front & mask) : change(from, most | ~mask);
    } else if (upward) {
      change(to, (front & linearBit) |
                     ((front & finishesBit) != 0 ? nodes_[second].least & ~(sortBits ^ finishesBit) : 0));
    } else {
      // One part that cannot finish is enough: the second, if it can be that.
      const bool secondFinishes = (nodes_[second].least & finishesBit) != 0;
      change(from, secondFinishes ? most : most | sortBits);
      if ((nodes_[from].most & finishesBit) != 0) change(second, most);
    }
  }
}

void KindGraph::solve() {
  for (const auto& [lower, upper] : constraints_) link(lower, upper);
  for (const Goal& goal : goals_) {
    Term term = goal.term;
    for (size_t index = 0; expand(term); term = nodes_[term].result, ++index) {
      if (index < goal.parameters.size())
        nodes_[nodes_[term].parameter].most &= bitsOf(goal.parameters[index]);
    }
    nodes_[term].most &= bitsOf(goal.result);
  }
  propagate(true);
  propagate(false);
  for (const Goal& goal : goals_) raise(goal.term);
  propagate(true);
}

Term KindGraph::resultOf(Term term) {
  while (expand(term)) term = nodes_[term].result;
  return term;
}

void KindGraph::spread(bool Node::*mark, bool upward) {
  const Readers readers(*this, upward);
  std::vector<uint32_t> pending(links_.size());
  std::iota(pending.begin(), pending.end(), 0);
  const auto pass = [&](Term from, Term to) {
    if (!upward) std::swap(from, to);
    if (!(nodes_[from].*mark) || nodes_[to].isFixed || std::exchange(nodes_[to].*mark, true)) return;
    readers.wake(to, pending);
  };
  while (!pending.empty()) {
    const Link link = links_[pending.back()];
    pending.pop_back();
    if (link.second != Term::None) pass(link.second, link.to);
    if (link.second != Term::None || (link.mask & linearBit) != 0) pass(link.from, link.to);
  }
}

void KindGraph::traceLinearity(std::span<const Term> parameters, std::span<const Term> results) {
  for (const Term parameter : parameters) {
    Node& node = nodes_[resultOf(parameter)];
    node.isFixed = node.isAlwaysLinear = false;
  }
  for (const Term result : results) nodes_[result].isHeld = true;
  spread(&Node::isAlwaysLinear, true);
  spread(&Node::isHeld, false);
}

TypeId KindGraph::solution(Term term, uint32_t depth) {
  spend(depth);
  if (expand(term)) {
    const TypeId parameter = solution(nodes_[term].parameter, depth + 1);
    return types_.arrowKind(parameter, solution(nodes_[term].result, depth + 1));
  }
  const uint8_t bits = nodes_[term].least;
  const Sort sort = (bits & sortBits) == 0             ? Sort::Absorbing
                    : (bits & sortBits) == finishesBit ? Sort::Session
                                                       : Sort::Top;
  return kindTerm({sort, (bits & linearBit) != 0 ? Multiplicity::Linear : Multiplicity::Unrestricted});
}

}  // namespace parley::infer
