// The paper's reduction rules as they stand: substitution on terms, and a rendezvous for each message.
// Slow and plain, as a yardstick for the compiler and the interpreter.
#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <string>
#include <vector>

namespace parley::paper {

// Each comment gives a term's parts, then what `number` and `text` hold.
enum class Op : uint8_t {
  Unit,
  Int,        // [] number
  Bool,       // [] number
  Channel,    // [] number: the two ends differ in the last bit
  Lambda,     // [body] number: the variable; text: its type and the arrow
  Generic,    // [value] text: the type variable and its kind
  Pair,       // [first, second]
  Inject,     // [payload] number: the label; text: the variant type
  Variable,   // [] number
  Global,     // [] number
  Apply,      // [function, argument]
  TypeApply,  // [function] text: the type
  Let,        // [value, Lambda]
  LetPair,    // [pair, Lambda of a Lambda]
  If,         // [condition, consequence, alternative]
  Case,       // [variant, Lambda...] one for each label
  Operator,   // [left, right] text
  Fork,       // [body]
  New,        // [] text: the protocol
  Send,       // [value, channel]
  Receive,    // [channel]
  Select,     // [channel] number: the label
  Match,      // [channel, Lambda...] one for each label
};

struct Term {
  Op op = Op::Unit;
  std::vector<Term> parts = {};
  int64_t number = 0;
  std::string text = {};
};

class Reducer {
 public:
  explicit Reducer(const std::vector<Term>& globals) : globals_(globals) {}

  // The value of the first process, or nothing if the processes get stuck.
  std::optional<Term> run(const Term& main) {
    processes_ = {main};
    do {
      // Forks add to the processes meanwhile.
      for (size_t index = 0; index < processes_.size(); ++index) {
        while (reduce(redexOf(processes_[index]))) continue;
      }
      if (redexOf(processes_[0]) == nullptr) return processes_[0];
    } while (communicate());
    return std::nullopt;
  }

  int messages() const { return messages_; }

 private:
  static size_t evaluatedParts(const Term& term) {
    switch (term.op) {
      case Op::Lambda:
      case Op::Generic:
      case Op::Fork:
        return 0;
      case Op::If:
        return 1;
      default:
        return term.parts.size();
    }
  }

  // The hole of the evaluation context; null in a value.
  static Term* redexOf(Term& term) {
    for (size_t index = 0; index < evaluatedParts(term); ++index) {
      if (Term* redex = redexOf(term.parts[index])) return redex;
    }
    return term.op <= Op::Inject ? nullptr : &term;
  }

  // Values are closed, so nothing is captured.
  static void substitute(Term& term, int64_t variable, const Term& value) {
    if (term.op == Op::Variable && term.number == variable) {
      term = value;
    } else if (term.op != Op::Lambda || term.number != variable) {
      for (Term& part : term.parts) substitute(part, variable, value);
    }
  }

  static Term apply(Term function, const Term& argument) {
    substitute(function.parts.at(0), function.number, argument);
    return std::move(function.parts[0]);
  }

  static Term operate(char symbol, int64_t left, int64_t right) {
    if (symbol == '<') return {Op::Bool, {}, left < right ? 1 : 0};
    const auto a = static_cast<uint64_t>(left);
    const auto b = static_cast<uint64_t>(right);
    return {Op::Int, {}, static_cast<int64_t>(symbol == '+' ? a + b : symbol == '-' ? a - b : a * b)};
  }

  std::optional<Term> contract(Term& redex) {
    std::vector<Term>& parts = redex.parts;
    switch (redex.op) {
      case Op::Global:
        return globals_.at(static_cast<size_t>(redex.number));
      case Op::Apply:  // R-App
        return apply(std::move(parts[0]), parts[1]);
      case Op::TypeApply:  // R-TApp; types have no effect on reduction
        return std::move(parts[0].parts.at(0));
      case Op::Let:
        return apply(std::move(parts[1]), parts[0]);
      case Op::LetPair:  // R-Let
        return apply(apply(std::move(parts[1]), parts[0].parts.at(0)), parts[0].parts.at(1));
      case Op::If:
        return std::move(parts[parts[0].number != 0 ? 1 : 2]);
      case Op::Case:  // R-Case
        return apply(std::move(parts.at(static_cast<size_t>(1 + parts[0].number))), parts[0].parts.at(0));
      case Op::Operator:
        return operate(redex.text[0], parts[0].number, parts[1].number);
      case Op::Fork:  // R-Fork
        processes_.push_back(std::move(parts[0]));
        return Term{};
      case Op::New:  // R-New
        ends_ += 2;
        return Term{Op::Pair, {{Op::Channel, {}, ends_}, {Op::Channel, {}, ends_ + 1}}};
      default:
        return std::nullopt;
    }
  }

  bool reduce(Term* redex) {
    std::optional<Term> result = redex != nullptr ? contract(*redex) : std::nullopt;
    if (result) *redex = std::move(*result);
    return result.has_value();
  }

  bool communicate() {
    std::vector<Term*> waiting;
    for (Term& process : processes_) {
      if (Term* redex = redexOf(process)) waiting.push_back(redex);
    }
    for (Term* out : waiting) {
      for (Term* in : waiting) {
        if (meet(*out, *in)) return true;
      }
    }
    return false;
  }

  bool meet(Term& out, Term& in) {
    const bool isMessage = out.op == Op::Send && in.op == Op::Receive;
    if (!isMessage && (out.op != Op::Select || in.op != Op::Match)) return false;
    const Term near = out.parts.back();
    const Term far = in.parts.front();
    if ((near.number ^ 1) != far.number) return false;
    // R-Msg and R-Ch
    in = isMessage ? Term{Op::Pair, {out.parts[0], far}}
                   : apply(in.parts.at(static_cast<size_t>(1 + out.number)), far);
    out = near;
    ++messages_;
    return true;
  }

  const std::vector<Term>& globals_;
  std::deque<Term> processes_;
  int64_t ends_ = 0;
  int messages_ = 0;
};

}  // namespace parley::paper
