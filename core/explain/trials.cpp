#include "explain/trials.h"

#include <algorithm>
#include <map>
#include <set>

#include "source/sorting.h"

namespace parley {
namespace {

// Errors are known by what they say, as a fix may move them.
using Saying = std::pair<Code, std::string>;
using Tally = std::map<Saying, size_t>;

Saying sayingOf(const Diagnostic& diagnostic) { return {diagnostic.code, diagnostic.message}; }

Tally errorsAmong(const Diagnostics& diagnostics) {
  Tally tally;
  for (const Diagnostic& diagnostic : diagnostics) {
    if (severityOf(diagnostic.code) == Severity::Error) ++tally[sayingOf(diagnostic)];
  }
  return tally;
}

size_t countOf(const Tally& tally, const Saying& saying) {
  const auto found = tally.find(saying);
  return found == tally.end() ? 0 : found->second;
}

bool isFor(const Proposal& proposal, const Diagnostic& error) {
  return proposal.code == error.code && proposal.span == error.span;
}

void sortEdits(std::vector<Edit>& edits) {
  sortStably(edits, [](const Edit& a, const Edit& b) { return a.span.begin < b.span.begin; });
}

// Where a place in the text was before the sorted edits. Within new text, the edit's start.
uint32_t placeBefore(const std::vector<Edit>& edits, uint32_t offset) {
  int64_t growth = 0;
  for (const Edit& edit : edits) {
    const int64_t start = edit.span.begin + growth;
    if (offset <= start) break;
    if (offset < start + std::ssize(edit.text)) return edit.span.begin;
    growth += std::ssize(edit.text) - (edit.span.end - edit.span.begin);
  }
  return static_cast<uint32_t>(offset - growth);
}

struct Outcome {
  const Proposal* proposal;
  Fix fix;
  Tally errors;
  size_t count;
  std::vector<Span> repeats;  // of the errors whose fixes it has taken in
  std::set<Saying> said;      // the warnings too
};

// Without the spaces that stand before a `;`, in which two fixes may differ and nothing else.
std::string squeezed(std::string_view text) {
  std::string rest;
  for (const char byte : text) {
    if (byte == ';') rest.erase(rest.find_last_not_of(' ') + 1);
    rest += byte;
  }
  return rest;
}

class Trials {
 public:
  Trials(Diagnostics& diagnostics, const Proposals& proposals, const SourceFile& file, const Recheck& recheck)
      : diagnostics_(diagnostics),
        proposals_(proposals.all),
        file_(file),
        recheck_(recheck),
        left_(std::min(mostTrials, Proposals::mostCost / (proposals.cost + 1))),
        before_(errorsAmong(diagnostics)),
        gone_(diagnostics.size()) {
    for (const auto& [saying, count] : before_) total_ += count;
  }

  void run() {
    for (size_t index = 0; index < diagnostics_.size() && left_ > 0; ++index) {
      if (!gone_[index]) settle(index);
    }
    size_t index = 0;
    std::erase_if(diagnostics_, [&](const Diagnostic&) { return gone_[index++]; });
  }

 private:
  void settle(size_t index) {
    Diagnostic& error = diagnostics_[index];
    std::vector<Outcome> best;
    for (const Proposal& proposal : proposals_) {
      const bool isMended = !best.empty() && best[0].count == 0;
      const bool joinsBest =
          proposal.isOffered || (proposal.hasRivals && !best.empty() && best[0].proposal->hasRivals);
      if (!isFor(proposal, error) || (isMended && !joinsBest) || left_ == 0) continue;
      std::optional<Outcome> outcome = prove(proposal, sayingOf(error));
      if (!outcome && proposal.fallsIfRefuted)
        std::erase_if(error.fixes, [&](const Fix& fix) { return fix.title == proposal.fix.title; });
      if (!outcome || (!best.empty() && outcome->count > best[0].count)) continue;
      if (!best.empty() && outcome->count < best[0].count) best.clear();
      if (best.empty() || joinsBest) best.push_back(std::move(*outcome));
    }
    if (!best.empty()) adopt(index, best);
  }

  std::string mendedBy(const Fix& fix) const { return applyFix(fix, file_.text, file_.base); }

  // The fix is right if its error is gone, and no other has come.
  std::optional<Outcome> prove(const Proposal& proposal, const Saying& own) {
    std::optional<Outcome> proved;
    Outcome trial{&proposal, proposal.fix};
    sortEdits(trial.fix.edits);
    for (int round = 0; round < mostRounds && left_ > 0; ++round) {
      --left_;
      const auto [after, further] = recheck_(mendedBy(trial.fix));
      trial.errors = errorsAmong(after);
      trial.said.clear();
      for (const Diagnostic& diagnostic : after) trial.said.insert(sayingOf(diagnostic));
      trial.count = 0;
      bool isRight = countOf(trial.errors, own) < countOf(before_, own);
      for (const auto& [saying, count] : trial.errors) {
        trial.count += count;
        isRight &= count <= countOf(before_, saying);
      }
      isRight &= proposal.isOffered || !mayBeMasked(trial, after);
      isRight &= !proposal.mustExplainMore || trial.count + 1 < total_;
      if (isRight && (!proved || trial.count < proved->count)) proved = trial;
      if (!takeInRepeats(trial, after, further.all)) break;
    }
    return proved;
  }

  // What follows from an error is not checked, so a guess on its line or below it proves nothing.
  bool mayBeMasked(const Outcome& trial, const Diagnostics& after) const {
    const Span declaration = trial.proposal->declaration;
    const uint32_t line = file_.position(trial.proposal->span.end).line;
    return std::any_of(after.begin(), after.end(), [&](const Diagnostic& other) {
      const uint32_t place = placeBefore(trial.fix.edits, other.span.begin);
      return severityOf(other.code) == Severity::Error && declaration.touches(place) &&
             file_.position(place).line <= line;
    });
  }

  // Adds the like fixes of the errors that are in the same declaration, or that the first one hid.
  bool takeInRepeats(Outcome& trial, const Diagnostics& after, const std::vector<Proposal>& further) const {
    const Proposal& first = *trial.proposal;
    Fix next;
    Fix whole = trial.fix;
    for (const Diagnostic& error : after) {
      const auto like = std::find_if(further.begin(), further.end(), [&](const Proposal& other) {
        return isFor(other, error) &&
               (other.fix.title == first.fix.title ||
                std::count(first.followUps.begin(), first.followUps.end(), other.fix.title) > 0);
      });
      const auto before = [&](Span span) {
        return Span{placeBefore(trial.fix.edits, span.begin), placeBefore(trial.fix.edits, span.end)};
      };
      if (like == further.end() ||
          (before_.contains(sayingOf(error)) && !first.declaration.touches(before(error.span).begin))) {
        continue;
      }
      trial.repeats.push_back(before(error.span));
      for (const Edit& edit : like->fix.edits) {
        const auto isSame = [&](const Edit& other) {
          return other.span == edit.span && other.text == edit.text;
        };
        if (std::any_of(next.edits.begin(), next.edits.end(), isSame)) continue;
        next.edits.push_back(edit);
        whole.edits.push_back({before(edit.span), edit.text});
      }
    }
    sortEdits(whole.edits);
    // Edits within the new text have no place in the old.
    if (next.edits.empty() || mendedBy(whole) != applyFix(next, mendedBy(trial.fix), file_.base))
      return false;
    trial.fix = std::move(whole);
    return true;
  }

  void adopt(size_t index, const std::vector<Outcome>& best) {
    Diagnostic& error = diagnostics_[index];
    const Outcome& first = best[0];
    const Proposal& proposal = *first.proposal;
    if (proposal.cause) error = *proposal.cause;
    if (!proposal.notes.empty()) error.notes = proposal.notes;
    for (const Label& label : proposal.labels) {
      std::erase_if(error.labels, [&](const Label& other) { return other.span == label.span; });
      error.labels.push_back(label);
    }
    error.fixes.clear();
    for (const Outcome& outcome : best) {
      const auto isSame = [&](const Fix& other) {
        return squeezed(mendedBy(other)) == squeezed(mendedBy(outcome.fix));
      };
      if (std::none_of(error.fixes.begin(), error.fixes.end(), isSame)) error.fixes.push_back(outcome.fix);
    }
    for (size_t other = 0; other < diagnostics_.size(); ++other) {
      const Diagnostic& symptom = diagnostics_[other];
      const bool isRepeat = std::count(first.repeats.begin(), first.repeats.end(), symptom.span) > 0;
      const Saying saying = sayingOf(symptom);
      const bool mayFollow = before_.contains(saying) || symptom.code == Code::MissingCases ||
                             symptom.code == Code::PartlyEndedProtocol;
      if (other == index || gone_[other] || !mayFollow || (first.said.contains(saying) && !isRepeat))
        continue;
      gone_[other] = true;
      if (isRepeat && error.labels.size() < mostLabels) error.label(symptom.span, "likewise here");
    }
  }

  static constexpr uint64_t mostTrials = 60;

  static constexpr int mostRounds = 8;
  static constexpr size_t mostLabels = 4;

  Diagnostics& diagnostics_;
  const std::vector<Proposal>& proposals_;
  const SourceFile& file_;
  const Recheck& recheck_;
  uint64_t left_;
  const Tally before_;
  std::vector<bool> gone_;
  size_t total_ = 0;
};

}  // namespace

void tryProposals(Diagnostics& diagnostics, const Proposals& proposals, const SourceFile& file,
                  const Recheck& recheck) {
  if (!proposals.all.empty()) Trials(diagnostics, proposals, file, recheck).run();
}

}  // namespace parley
