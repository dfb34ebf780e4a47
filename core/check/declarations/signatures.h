#pragma once

#include "check/kinds/kinding.h"

namespace parley::check {

// The types of top-level names. The library's are read, and its bodies checked, only once they are reached.
class Signatures {
 public:
  explicit Signatures(Kinding& kinding) : kinding_(kinding) {}

  TypeId typeOf(GlobalId global) {
    return state(global).read ? kinding_.program.globals[global].type : read(global);
  }
  // A definition with more parameters than its signature has arrows gives its name no type to rely on.
  bool contradictsDefinition(GlobalId global) { return state(global).contradicted; }
  std::optional<GlobalId> takeReached();

 private:
  struct State {
    bool read = false;
    bool contradicted = false;
  };

  State& state(GlobalId global) {
    if (indexOf(global) >= states_.size()) states_.resize(kinding_.program.globals.size());
    return states_[global];
  }
  TypeId read(GlobalId id);

  Kinding& kinding_;
  IdVector<GlobalId, State> states_;
  std::vector<GlobalId> reached_;
  // `x, y : T` share one written type.
  std::unordered_map<NodeId, TypeId> written_;
};

// Whether a definition has more parameters than its signature, once read, has arrows.
bool contradictsItsClauses(const Subject& subject, const Global& definition);

}  // namespace parley::check
