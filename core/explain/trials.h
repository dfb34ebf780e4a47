// A fix is proved by checking the mended program. That also tells which other errors only followed from the
// mistake, and where it is made again.
#pragma once

#include <functional>

#include "diagnostics/diagnostic.h"
#include "source/sources.h"

namespace parley {

// A fix for one error, and what to say if it proves right.
struct Proposal {
  // Of the error.
  Code code;
  Span span;
  Span declaration;

  Fix fix;
  // The error offers it already. It goes on doing so if no fix proves right, as a second mistake may be why.
  bool isOffered = false;
  bool fallsIfRefuted = false;
  bool mustExplainMore = false;        // it is too bold for one error alone
  bool hasRivals = false;              // it is one of several that may all be right
  std::vector<std::string> followUps;  // the titles of further fixes that it may need
  std::optional<Diagnostic> cause;     // to report in the error's place
  std::vector<std::string> notes;
  std::vector<Label> labels;

  Proposal& note(std::string text) {
    notes.push_back(std::move(text));
    return *this;
  }
  Proposal& label(Span where, std::string text) {
    labels.push_back({where, std::move(text)});
    return *this;
  }
  Proposal& instead(Code ownCode, Span where, std::string message) {
    cause = Diagnostic{ownCode, where, std::move(message)};
    return *this;
  }
};

struct Proposals {
  std::vector<Proposal> all;  // for each error, the likeliest first
  uint64_t cost = 0;          // of checking the program once, in nodes

  static constexpr uint64_t mostCost = 300'000;  // of all trials together
  bool canBeTried() const { return cost < mostCost; }
};

// What a changed text of the main file is told. The text lies at the same base.
using Recheck = std::function<std::pair<Diagnostics, Proposals>(std::string text)>;

// Takes a bounded time: a large program gets few trials or none. At least one error stays.
void tryProposals(Diagnostics& diagnostics, const Proposals& proposals, const SourceFile& file,
                  const Recheck& recheck);

}  // namespace parley
