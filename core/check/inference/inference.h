// Inference proposes, and the rules decide. A declaration is gone through twice: first with an unknown for
// each thing that it leaves out, where comparing types solves equations and nothing is a fault; then with the
// solutions as if they had been written. So a wrong guess can refuse a good program, but never accept a bad
// one.
#pragma once

#include <utility>

#include "check/inference/sites.h"
#include "check/subject.h"

namespace parley::check {

inline Site siteBefore(const Call& call, size_t argument) {
  const NodeId node = call.arguments[argument].node;
  return node == NodeId::None ? Site{call.head, Site::For::Argument, static_cast<uint32_t>(argument) + 1}
                              : Site{node, Site::For::Argument};
}
inline Site siteAfter(const Call& call) {
  return {call.head, Site::For::Result, static_cast<uint32_t>(call.arguments.size())};
}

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
  void note(Site site, TypeId type) { proposals_.set(site, type); }
  // A rule cannot go on without the form of this type.
  void noteStuck(TypeId type) { stuck_.push_back(type); }
  std::vector<LabelUse> labelUses;
  NodeId keepsQuantifiers = NodeId::None;  // the right side of `let x =`
  bool awaitsTypeArgument = false;
  // Whether a whole expression stands under the quantifiers that are expected of it. At first it does not, so
  // that it is evaluated once and may use what is linear; if that fails, it does in the next go.
  struct Choice {
    bool abstracts = false;
    bool wasMet = false;

    bool ask() {
      wasMet = true;
      return abstracts;
    }
    bool reconsider() { return wasMet && !std::exchange(abstracts, true); }
  };
  Choice forBlocks;  // a `let` or `case`, whose result can stand under them instead
  Choice forCalls;   // one whose result can be any type, as that of `head xs`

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

  SiteTable proposals_;
  SiteTable earlier_;  // what a former go has settled
  SiteTable variables_;
  std::vector<std::pair<TypeId, TypeId>> renamings_;
  std::vector<TypeId> stuck_;
};

}  // namespace parley::check
