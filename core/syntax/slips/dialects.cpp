// What is right in another dialect.
#include <fmt/format.h>

#include "source/utf8.h"
#include "syntax/slips/slips.h"
#include "syntax/spellings.h"

namespace parley {

using enum TokenKind;

void Slips::otherSpelling(Span span, std::string_view what, const std::string& ours) {
  const int own = static_cast<int>(dialect_);
  const std::string_view written = tokens_.text(span);
  const int other =
      isFreeST3() || (isFreeST5() && (written == "&" || written == "-o" || written == "⊸")) ? 2 : 3;
  const bool isShort = ours.size() <= 60 && ours.find('\n') == std::string::npos;
  mend(Code::OtherDialect, span,
       fmt::format("This is FreeST {}'s {}, but the program is read as FreeST {}.", other, what, own))
      .note("A program keeps to one dialect.")
      .fix(isShort ? fmt::format("Write `{}`", ours) : fmt::format("Write it as FreeST {} does", own),
           {{span, ours}});
}

void Slips::onlyInFreeST3(Span span, std::string_view what, std::string_view advice) {
  Diagnostic& error =
      complain(Code::OtherDialect, span,
               fmt::format("{} belong to FreeST 3, but the program is read as FreeST 2.", what));
  if (!advice.empty()) error.note(std::string(advice));
}

// The TypeArguments pushed since `first` are in the other dialect's spelling.
void Slips::otherTypeArguments(uint32_t first) {
  if (isQuiet_) return;
  if (!isFreeST3()) {
    const Node& argument = tree_[tree_.child(pending_[first], 0)];
    const std::string_view written = tokens_.text(argument.span);
    return otherSpelling(since(beginOf(pending_[first])), "type argument",
                         fmt::format("[{}]", argument.bracketed ? withoutEndCharacters(written) : written));
  }
  std::string ours;
  for (uint32_t item = first; item < mark(); ++item) {
    const Node& argument = tree_[tree_.child(pending_[item], 0)];
    const bool isAtomic =
        argument.bracketed || argument.childCount == 0 || argument.kind == NodeKind::TupleType;
    const std::string_view written = tokens_.text(argument.span);
    ours += isAtomic ? fmt::format(" @{}", written) : fmt::format(" @({})", written);
  }
  otherSpelling(since(beginOf(pending_[first])), "type argument", ours.substr(1));
}

NodeId Slips::otherChannelCreation() {
  const uint32_t begin = advance().begin;
  const bool hasAt = accept(At);
  const NodeId protocol = type();
  if (hasAt && at(OpenRound) && ahead(1) == CloseRound) {
    advance();
    advance();
  }
  if (!isQuiet_) {
    const std::string_view written = tokens_.text(tree_[protocol].span);
    const bool isAtomic = tree_[protocol].bracketed || tree_[protocol].childCount == 0;
    otherSpelling(since(begin), "way to make a channel",
                  hasAt      ? fmt::format("new {}", written)
                  : isAtomic ? fmt::format("new @{} ()", written)
                             : fmt::format("new @({}) ()", written));
  }
  if (isFreeST3()) return leaf(NodeKind::Error, since(begin));
  return node(NodeKind::New, reach(begin, protocol), {protocol});
}

}  // namespace parley
