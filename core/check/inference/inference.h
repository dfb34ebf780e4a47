// Inference proposes, and the rules decide. A declaration is gone through twice: first with an unknown for
// each thing that it leaves out, where comparing types solves equations and nothing is a fault; then with the
// solutions as if they had been written. So a wrong guess can refuse a good program, but never accept a bad
// one.
#pragma once

#include <unordered_map>

#include "check/subject.h"

namespace parley::check {

// A place where something is left out, by which the two goes agree on it.
struct Site {
  enum class For : uint8_t {
    Argument,     // before the written argument at `position` of the call whose head is `node`
    Result,       // after that many arguments, or after the expression `node`
    Parameter,    // the type that a function takes
    Variable,     // the variable that stands for a quantifier
    Abstraction,  // no type; the expression stands under the quantifiers that are expected of it
  };

  NodeId node;
  For purpose;
  size_t position = 0;
  uint32_t index = 0;  // among the quantifiers in a row

  static constexpr uint32_t longestRow = 1000;
  uint64_t key() const;
};

// A label that is selected or awaited on a channel whose protocol is not known yet.
struct LabelUse {
  TypeId channel;
  Direction direction;
  Symbol label;
};

class Inference {
 public:
  // `isOn`: anything may be left out at all.
  Inference(const Subject& subject, bool isOn)
      : types_(subject.types), unknowns_(subject.unknowns), isOn_(isOn) {}

  bool isOn() const { return isOn_; }
  bool isProposing() const { return isProposing_; }

  void startProposing();
  // True if a rule lacked a type that has since been found, so that it is worth proposing again.
  bool stopProposing(bool mayGoAgain);
  void forget();

  // While proposing.
  TypeId unknownAt(Site site, Symbol name, TypeId kind);
  void note(Site site, TypeId type) { proposals_[site.key()] = type; }
  // A rule cannot go on without the form of this type.
  void noteStuck(TypeId type) { stuck_.push_back(type); }
  std::vector<LabelUse> labelUses;
  NodeId keepsQuantifiers = NodeId::None;  // the right side of `let x =`
  bool awaitsTypeArgument = false;
  // Whether a whole `let` or `case` stands under the quantifiers that are expected of it. At first only its
  // result does, so that the rest is evaluated once, and may use what is linear.
  bool abstractsEarly() {
    hasAbstractedLate_ = !abstractsEarly_;
    return abstractsEarly_;
  }

  // Afterwards. It holds the error type where nothing has settled it.
  std::optional<TypeId> proposalAt(Site site) const;

  // Proposals mention variables, so each go takes those of the first in the place of its `own`.
  TypeId variableAt(Site site, TypeId own);

 private:
  TypeId renamed(TypeId type) const;

  Types& types_;
  infer::Unknowns& unknowns_;
  const bool isOn_;
  bool isProposing_ = false;
  bool abstractsEarly_ = false;
  bool hasAbstractedLate_ = false;
  std::unordered_map<uint64_t, TypeId> proposals_;
  std::unordered_map<uint64_t, TypeId> earlier_;  // what a former go has settled
  std::unordered_map<uint64_t, TypeId> variables_;
  std::vector<std::pair<TypeId, TypeId>> renamings_;
  std::vector<TypeId> stuck_;
};

}  // namespace parley::check
