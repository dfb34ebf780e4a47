// Seeded well-typed FreeST 2 programs, each as terms for the reducer and as source text.
#pragma once

#include <fmt/format.h>

#include <random>

#include "api/reduction.h"

namespace parley::paper {

inline char labelOf(int64_t index) { return static_cast<char>('A' + index); }

inline std::string sourceOf(const Term& term) {
  const auto part = [&](size_t index) { return sourceOf(term.parts[index]); };
  const auto arms = [&] {
    std::string text;
    for (size_t index = 1; index < term.parts.size(); ++index) {
      const Term& arm = term.parts[index];
      text += fmt::format("{}{} x{} -> {}", index > 1 ? ", " : "", labelOf(static_cast<int64_t>(index) - 1),
                          arm.number, sourceOf(arm.parts[0]));
    }
    return text;
  };
  switch (term.op) {
    case Op::Int:
      return std::to_string(term.number);
    case Op::Bool:
      return term.number != 0 ? "True" : "False";
    case Op::Variable:
      return fmt::format("x{}", term.number);
    case Op::Global:
      return fmt::format("f{}", term.number);
    case Op::Lambda:
      return fmt::format("(\\x{}:{} {})", term.number, term.text, part(0));
    case Op::Generic:
      return fmt::format("(\\\\{} => {})", term.text, part(0));
    case Op::Pair:
      return fmt::format("({}, {})", part(0), part(1));
    case Op::Inject:
      return fmt::format("({} {} : {})", labelOf(term.number), part(0), term.text);
    case Op::Apply:
      return fmt::format("({} {})", part(0), part(1));
    case Op::TypeApply:
      return fmt::format("({} [{}])", part(0), term.text);
    case Op::Let:
      return fmt::format("(let x{} = {} in\n  {})", term.parts[1].number, part(0),
                         sourceOf(term.parts[1].parts[0]));
    case Op::LetPair: {
      const Term& inner = term.parts[1].parts[0];
      return fmt::format("(let (x{}, x{}) = {} in\n  {})", term.parts[1].number, inner.number, part(0),
                         sourceOf(inner.parts[0]));
    }
    case Op::If:
      return fmt::format("(if {} then {} else {})", part(0), part(1), part(2));
    case Op::Case:
      return fmt::format("(case {} of {{{}}})", part(0), arms());
    case Op::Match:
      return fmt::format("(match {} with {{{}}})", part(0), arms());
    case Op::Operator:
      return fmt::format("({} {} {})", part(0), term.text, part(1));
    case Op::Fork:
      return fmt::format("(fork {})", part(0));
    case Op::New:
      return fmt::format("(new {})", term.text);
    case Op::Send:
      return fmt::format("(send {} {})", part(0), part(1));
    case Op::Receive:
      return fmt::format("(receive {})", part(0));
    case Op::Select:
      return fmt::format("(select {} {})", labelOf(term.number), part(0));
    default:
      return "()";
  }
}

// Some context-free protocols, two functions for each that play its two sides, and a `main` of type Int.
// Each channel joins a process to one that it forks, so no program deadlocks.
class RandomProgram {
 public:
  explicit RandomProgram(uint32_t seed) : random_(seed) {
    for (uint32_t count = 1 + below(3); count > 0; --count) addProtocol();
    main = binary("+", session(2), make(Type{}, 4));
    source += fmt::format("main : Int\nmain = {}\n", sourceOf(main));
  }

  std::vector<Term> globals;
  Term main;
  std::string source;

 private:
  // Unrestricted: Op::Int, Bool, Pair, Lambda for a function, or Inject for a variant of two cases.
  struct Type {
    Op op = Op::Int;
    std::vector<Type> parts = {};
    bool operator==(const Type& other) const { return op == other.op && parts == other.parts; }
  };
  // A message of an Int, or a protocol by its number.
  struct Item {
    std::optional<size_t> protocol;
    bool isOut;
  };
  using Items = std::vector<Item>;

  uint32_t below(size_t bound) { return static_cast<uint32_t>(random_() % bound); }
  static Term number(int64_t value) { return {Op::Int, {}, value}; }
  static Term variable(int64_t name) { return {Op::Variable, {}, name}; }
  static Term binary(const char* symbol, Term left, Term right) {
    return {Op::Operator, {std::move(left), std::move(right)}, 0, symbol};
  }
  static Term lambda(int64_t name, Term body, std::string type = "") {
    return {Op::Lambda, {std::move(body)}, name, std::move(type)};
  }
  static Term let(int64_t name, Term value, Term body) {
    return {Op::Let, {std::move(value), lambda(name, std::move(body))}};
  }
  static Term letPair(int64_t first, int64_t second, Term pair, Term body) {
    return {Op::LetPair, {std::move(pair), lambda(first, lambda(second, std::move(body)))}};
  }

  static std::string textOf(const Type& type) {
    if (type.parts.empty()) return type.op == Op::Int ? "Int" : "Bool";
    const std::string first = textOf(type.parts[0]);
    const std::string second = textOf(type.parts[1]);
    if (type.op == Op::Inject) return fmt::format("<A: {}, B: {}>", first, second);
    return fmt::format("({}{}{})", first, type.op == Op::Pair ? ", " : " -> ", second);
  }

  Type anyType(int depth = 2) {
    static constexpr Op ops[] = {Op::Int, Op::Int, Op::Bool, Op::Pair, Op::Lambda, Op::Inject};
    const Op op = ops[below(depth > 0 ? 6 : 3)];
    return op <= Op::Bool ? Type{op} : Type{op, {anyType(depth - 1), anyType(depth - 1)}};
  }

  Term abstraction(const Type& parameter, const Type& result, int depth) {
    const int64_t name = ++names_;
    scope_.emplace_back(name, parameter);
    Term body = make(result, depth);
    scope_.pop_back();
    return lambda(name, std::move(body), textOf(parameter) + " ->");
  }

  Term make(const Type& type, int depth) {
    const uint32_t way = depth > 0 ? below(11) : 10;
    const Type other = anyType();
    switch (way) {
      case 0:
        return {Op::Let, {make(other, depth - 1), abstraction(other, type, depth - 1)}};
      case 1:
        return {Op::Apply, {make({Op::Lambda, {other, type}}, depth - 1), make(other, depth - 1)}};
      case 2:
        return {Op::If, {make({Op::Bool}, depth - 1), make(type, depth - 1), make(type, depth - 1)}};
      case 3:
        return {Op::Case,
                {make({Op::Inject, {other, {}}}, depth - 1), abstraction(other, type, depth - 1),
                 abstraction({}, type, depth - 1)}};
      case 4:
        return unpair(other, type, depth - 1);
      case 5: {
        const int64_t name = ++names_;
        const Term identity{Op::Generic, {lambda(name, variable(name), "t ->")}, 0, "t"};
        return {Op::Apply, {{Op::TypeApply, {identity}, 0, textOf(type)}, make(type, depth - 1)}};
      }
      case 6:
        return {Op::Let, {session(depth - 1), abstraction({}, type, depth - 1)}};
      default:
        return introduce(type, depth - 1);
    }
  }

  Term unpair(const Type& first, const Type& result, int depth) {
    Term pair = make({Op::Pair, {first, {}}}, depth);
    const int64_t name = ++names_;
    scope_.emplace_back(name, first);
    Term inner = abstraction({}, result, depth);
    scope_.pop_back();
    return {Op::LetPair, {std::move(pair), lambda(name, std::move(inner))}};
  }

  Term introduce(const Type& type, int depth) {
    for (size_t tries = depth < 0 ? 2 * scope_.size() : scope_.size() / 3; tries > 0; --tries) {
      const auto& [name, candidate] = scope_[below(scope_.size())];
      if (candidate == type) return variable(name);
    }
    static constexpr const char* symbols[] = {"+", "-", "*"};
    switch (type.op) {
      case Op::Int:
        return depth < 0 ? number(below(100))
                         : Term{Op::Operator, {make(type, depth), make(type, depth)}, 0, symbols[below(3)]};
      case Op::Bool:
        return depth < -1 ? Term{Op::Bool, {}, below(2)}
                          : Term{Op::Operator, {make({}, depth), make({}, depth)}, 0, "<"};
      case Op::Pair:
        return {Op::Pair, {make(type.parts[0], depth), make(type.parts[1], depth)}};
      case Op::Lambda:
        return abstraction(type.parts[0], type.parts[1], depth);
      default: {
        const uint32_t label = below(2);
        return {Op::Inject, {make(type.parts[label], depth)}, label, textOf(type)};
      }
    }
  }

  // `f [rest] fuel total channel` plays one side and gives a new total and the rest of the channel.
  static Term play(size_t protocol, bool isDual, std::string rest, Term fuel, Term total, Term channel) {
    Term call{Op::TypeApply,
              {{Op::Global, {}, static_cast<int64_t>(2 * protocol + (isDual ? 1 : 0))}},
              0,
              std::move(rest)};
    for (Term* argument : {&fuel, &total, &channel})
      call = {Op::Apply, {std::move(call), std::move(*argument)}};
    return call;
  }

  Term session(int depth) {
    if (globals.empty()) return number(0);
    const size_t protocol = below(globals.size() / 2);
    const bool isDual = below(2) == 0;
    const int64_t first = names_ += 4;
    Term mine =
        play(protocol, isDual, "Skip", number(2), make({}, depth), variable(first - (isDual ? 1 : 0)));
    Term theirs =
        play(protocol, !isDual, "Skip", number(2), make({}, depth), variable(first - (isDual ? 0 : 1)));
    Term result = letPair(first - 2, first - 3, std::move(mine), variable(first - 2));
    return letPair(first, first - 1, {Op::New, {}, 0, fmt::format("P{}", protocol)},
                   let(++names_, {Op::Fork, {std::move(theirs)}}, std::move(result)));
  }

  static std::string textOf(const Items& items, size_t from, bool isDual, std::string last) {
    for (size_t index = items.size(); index-- > from;) {
      const Item item = items[index];
      const bool isOut = item.isOut != isDual;
      last = item.protocol ? fmt::format("{}P{}; {}", isOut ? "" : "dualof ", *item.protocol, last)
                           : fmt::format("{}Int; {}", isOut ? '!' : '?', last);
    }
    return last;
  }

  Term follow(const Items& items, size_t from, bool isDual, int64_t fuel, const Term& total, Term channel) {
    if (from == items.size()) return {Op::Pair, {total, std::move(channel)}};
    const Item item = items[from];
    const bool isOut = item.isOut != isDual;
    const int64_t value = names_ += 2;
    const int64_t rest = value - 1;
    if (!item.protocol && isOut) {
      Term sent{Op::Send, {binary("+", total, make({}, 1)), std::move(channel)}};
      return let(rest, std::move(sent), follow(items, from + 1, isDual, fuel, total, variable(rest)));
    }
    Term step = item.protocol ? play(*item.protocol, !isOut, textOf(items, from + 1, isDual, "r"),
                                     binary("-", variable(fuel), number(1)), total, std::move(channel))
                              : Term{Op::Receive, {std::move(channel)}};
    scope_.emplace_back(value, Type{});
    Term after = follow(items, from + 1, isDual, fuel,
                        binary("-", binary("*", total, number(31)), variable(value)), variable(rest));
    scope_.pop_back();
    return letPair(value, rest, std::move(step), std::move(after));
  }

  Term side(const std::vector<Items>& branches, bool selects, bool isDual) {
    const int64_t channel = names_ += 3;
    const int64_t total = channel - 1;
    const int64_t fuel = channel - 2;
    scope_ = {{total, {}}, {fuel, {}}};
    Term body{Op::Match, {variable(channel)}};
    for (size_t label = 0; label < branches.size(); ++label) {
      const int64_t rest = ++names_;
      Term arm = follow(branches[label], 0, isDual, fuel, variable(total), variable(rest));
      if (!selects) {
        body.parts.push_back(lambda(rest, std::move(arm)));
        continue;
      }
      arm = let(rest, {Op::Select, {variable(channel)}, static_cast<int64_t>(label)}, std::move(arm));
      // Only the last branch may recur, and it is taken only while there is fuel.
      Term condition =
          label + 1 == branches.size() ? binary("<", number(0), variable(fuel)) : make({Op::Bool}, 1);
      body =
          label == 0 ? std::move(arm) : Term{Op::If, {std::move(condition), std::move(arm), std::move(body)}};
    }
    scope_.clear();
    return {Op::Generic, {lambda(fuel, lambda(total, lambda(channel, std::move(body))))}};
  }

  void addProtocol() {
    const size_t own = globals.size() / 2;
    const bool isInternal = below(2) == 0;
    std::vector<Items> branches(2 + below(2));
    std::string text;
    for (size_t label = 0; label < branches.size(); ++label) {
      for (uint32_t count = below(4); count > 0; --count) {
        const size_t callable = label + 1 == branches.size() ? own + 1 : own;
        const bool calls = callable > 0 && below(2) == 0;
        branches[label].push_back(
            {calls ? std::optional<size_t>(below(callable)) : std::nullopt, below(2) == 0});
      }
      text += fmt::format("{}{}: {}", label > 0 ? ", " : "", labelOf(static_cast<int64_t>(label)),
                          textOf(branches[label], 0, false, "Skip"));
    }
    source += fmt::format("type P{} : SL = {}{{{}}}\n", own, isInternal ? '+' : '&', text);
    const Term sides[] = {side(branches, isInternal, false), side(branches, !isInternal, true)};
    for (const Term& function : sides) {
      const Term& fuel = function.parts[0];
      const Term& total = fuel.parts[0];
      const Term& channel = total.parts[0];
      source += fmt::format(
          "f{0} : forall r:SL . Int -> Int -> {1}P{2}; r -> (Int, r)\nf{0} x{3} x{4} x{5} = {6}\n",
          globals.size(), globals.size() % 2 == 0 ? "" : "dualof ", own, fuel.number, total.number,
          channel.number, sourceOf(channel.parts[0]));
      globals.push_back(function);
    }
  }

  std::mt19937 random_;
  std::vector<std::pair<int64_t, Type>> scope_;
  int64_t names_ = 0;
};

}  // namespace parley::paper
