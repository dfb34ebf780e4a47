// Putting a difference into words.
#include <fmt/format.h>

#include <algorithm>

#include "equivalence/equivalence.h"
#include "source/sorting.h"
#include "types/print.h"

namespace parley {
namespace {

using Texts = std::vector<std::string>;

// Those of `actions` that `others` lacks, in order.
Texts missingFrom(const Texts& actions, Texts others) {
  sortStably(others);
  Texts missing;
  for (const std::string& action : actions) {
    if (!std::binary_search(others.begin(), others.end(), action)) missing.push_back(action);
  }
  return missing;
}

// A long list keeps its two ends.
std::string quotedList(const Texts& actions, std::string_view beforeLast) {
  constexpr size_t keptAtEachEnd = 5;
  std::string text;
  for (size_t index = 0; index < actions.size(); ++index) {
    if (index == keptAtEachEnd && actions.size() > 2 * keptAtEachEnd + 2) {
      text += fmt::format(", … {} more …", actions.size() - 2 * keptAtEachEnd);
      index = actions.size() - keptAtEachEnd;
    }
    if (index > 0) text += index + 1 == actions.size() ? beforeLast : ", ";
    text += fmt::format("`{}`", actions[index]);
  }
  return text;
}

std::string describeActions(const Difference& difference, std::string_view leftName,
                            std::string_view rightName) {
  const Texts& left = difference.leftNext;
  const Texts& right = difference.rightNext;
  const bool atStart = difference.common.empty();
  const std::string_view goes = atStart ? "starts" : "goes on";
  const std::string_view ended = atStart ? "has nothing to do" : "has ended";
  const std::string after = atStart ? "" : fmt::format("after {}, ", quotedList(difference.common, ", "));
  const auto either = [](const Texts& actions) { return quotedList(actions, " or "); };
  if (left.empty())
    return fmt::format("{}{} {} but {} {} with {}", after, leftName, ended, rightName, goes, either(right));
  if (right.empty())
    return fmt::format("{}{} {} with {} but {} {}", after, leftName, goes, either(left), rightName, ended);

  const Texts onlyLeft = missingFrom(left, right);
  const Texts onlyRight = missingFrom(right, left);
  if (onlyLeft.empty() != onlyRight.empty()) {
    if (onlyLeft.empty()) std::swap(leftName, rightName);
    return fmt::format("{}{} has the branch{} {} but {} does not", after, leftName,
                       onlyLeft.size() + onlyRight.size() > 1 ? "es" : "",
                       quotedList(onlyLeft.empty() ? onlyRight : onlyLeft, " and "), rightName);
  }
  return fmt::format("{}{} {} with {} and {} with {}{}", after, leftName, goes, either(left), rightName,
                     onlyLeft.empty() ? "a different " : "", either(right));
}

// A variable that the comparison has opened, and so is the newest, can have the name of a free one.
std::pair<std::string, std::string> quotedApart(Types& types, TypeId left, TypeId right,
                                                const Renaming& renaming) {
  std::pair shown(fmt::format("`{}`", print(types, left, renaming)),
                  fmt::format("`{}`", print(types, right, renaming)));
  const TypeId bound = std::max(types.newestVariable(left), types.newestVariable(right));
  if (shown.first == shown.second && types.newestVariable(left) != types.newestVariable(right)) {
    (types.newestVariable(left) == bound ? shown.first : shown.second) +=
        fmt::format(", with the `{}` that is bound within the type,", types.names().text(types.name(bound)));
    if (shown.second.ends_with(',')) shown.second.pop_back();
  }
  return shown;
}

}  // namespace

std::vector<std::string> Difference::trace() const {
  if (!sessions) return {};
  Texts last = missingFrom(leftNext, rightNext);
  if (last.empty()) last = missingFrom(rightNext, leftNext);
  Texts actions = common;
  // Two variables of one name are written alike.
  actions.push_back(last.empty() ? leftNext.front() : last.front());
  return actions;
}

std::string Difference::describe(Types& types, std::string_view leftName, std::string_view rightName,
                                 const Renaming& renaming) const {
  constexpr size_t longestPath = 6;
  std::string text;
  for (size_t index = std::min(path.size(), longestPath); index-- > 0;) {
    text += fmt::format("{}{}{}", text.empty() ? (path.size() > longestPath ? "deep in " : "in ") : "",
                        path[index], index > 0 ? " of " : ", ");
  }
  if (sessions) {
    text += describeActions(*this, leftName, rightName);
  } else {
    const std::string_view verb = path.empty() ? "is" : "has";
    const auto [shownLeft, shownRight] = quotedApart(types, left, right, renaming);
    text += fmt::format("{} {} {} and {} {} {}", leftName, verb, shownLeft, rightName, verb, shownRight);
  }
  if (text[0] >= 'a' && text[0] <= 'z') text[0] = static_cast<char>(text[0] - 'a' + 'A');
  return text + (whyNoTrace.empty() ? "." : fmt::format("; no trace is given, as {}.", whyNoTrace));
}

}  // namespace parley
