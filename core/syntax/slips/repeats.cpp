#include "syntax/slips/repeats.h"

#include <fmt/format.h>

#include <algorithm>

#include "source/sorting.h"

namespace parley {
namespace {

bool isRepeat(const Diagnostic& error, const Diagnostic& other) {
  return other.code == error.code && other.message == error.message && other.fixes.size() == 1;
}

// From the start of the declaration's first line to the next declaration.
Span declarationAround(const Tokens& tokens, uint32_t offset) {
  const auto starts = [&](uint32_t index) {
    return tokens[index].inFirstColumn && !isCloser(tokens.kind(index));
  };
  uint32_t first = tokens.firstFrom(offset + 1);
  uint32_t end = first;
  while (end < tokens.endIndex() && !starts(end)) ++end;
  while (first > 0 && !starts(--first)) continue;
  const SourceFile& file = tokens.file();
  return {file.offset({file.position(tokens[first].span.begin).line, 1}), tokens[end].span.begin};
}

// Adds edits of the text as `fix` leaves it, which starts at 0, to those of the text that starts at `base`.
// False, and nothing is added, if they touch what the fix wrote.
bool addEdits(Fix& fix, const Fix& before, const std::vector<Edit>& edits, uint32_t base) {
  std::vector<Edit> added;
  for (Edit edit : edits) {
    edit.span = {edit.span.begin + base, edit.span.end + base};
    uint32_t growth = 0;
    for (const Edit& earlier : before.edits) {
      const uint32_t begin = earlier.span.begin + growth;
      if (edit.span.end < begin || (edit.span.end == begin && edit.span.begin < begin)) break;
      const uint32_t end = begin + static_cast<uint32_t>(earlier.text.size());
      if (edit.span.begin < end || edit.span.end == end) return false;
      growth = end - earlier.span.end;
    }
    edit.span = {edit.span.begin - growth, edit.span.end - growth};
    added.push_back(std::move(edit));
  }
  fix.edits.insert(fix.edits.end(), added.begin(), added.end());
  return true;
}

// A bracket that is mended in the wrong place leaves an error on its line.
bool misplacesBracket(const Diagnostic& error, std::string_view text, uint32_t base,
                      const ErrorFinder& errorsIn) {
  const auto isBracket = [](Code code) {
    return code == Code::UnclosedBracket || code == Code::UnmatchedBracket;
  };
  Sources sources;
  const SourceFile& mended = sources.add("", applyFix(error.fixes[0], text, base));
  const auto line =
      static_cast<uint32_t>(1 + std::count(text.begin(), text.begin() + (error.span.begin - base), '\n'));
  const Diagnostics left = errorsIn(mended);
  return std::any_of(left.begin(), left.end(), [&](const Diagnostic& next) {
    return isBracket(error.code) != isBracket(next.code) && severityOf(next.code) == Severity::Error &&
           next.code != Code::OtherDialect && mended.position(next.span.begin).line == line;
  });
}

// Returns how many instances the error's fix then mends.
size_t mendRepeats(Diagnostic& error, std::string_view text, uint32_t base, const ErrorFinder& errorsIn,
                   int64_t& budget) {
  Fix& fix = error.fixes[0];
  bool sharesTitle = true;
  size_t instances = 1;
  for (size_t known = 0; instances > known && (budget -= static_cast<int64_t>(text.size())) > 0;) {
    known = instances;
    sortStably(fix.edits, [](const Edit& a, const Edit& b) { return a.span.begin < b.span.begin; });
    const Fix before = fix;
    for (const Diagnostic& next : errorsIn(Sources().add("", applyFix(before, text, base)))) {
      if (!isRepeat(error, next) || !addEdits(fix, before, next.fixes[0].edits, base)) continue;
      sharesTitle = sharesTitle && next.fixes[0].title == fix.title;
      ++instances;
    }
  }
  if (instances > 1)
    fix.title = fmt::format("{} in all {} places", sharesTitle ? fix.title : "Mend this", instances);
  return instances;
}

}  // namespace

void gatherRepeats(const Tokens& tokens, const ErrorFinder& errorsIn, Diagnostics& diagnostics,
                   size_t first) {
  int64_t budget = 2'000'000;  // of bytes to read again
  for (size_t index = first; index < diagnostics.size() && budget > 0; ++index) {
    Diagnostic& error = diagnostics[index];
    if (error.fixes.size() != 1 || error.code == Code::Indentation ||
        severityOf(error.code) != Severity::Error)
      continue;
    const Span whole = declarationAround(tokens, error.span.begin);
    const auto isInside = [&](const Edit& edit) {
      return whole.touches(edit.span.begin) && whole.touches(edit.span.end);
    };
    const std::vector<Edit>& edits = error.fixes[0].edits;
    if (!std::all_of(edits.begin(), edits.end(), isInside)) continue;
    const auto isNeighbour = [&](const Diagnostic& other) { return whole.touches(other.span.begin); };
    budget -= whole.end - whole.begin;
    if (std::count_if(diagnostics.begin(), diagnostics.end(), isNeighbour) == 1 &&
        misplacesBracket(error, tokens.text(whole), whole.begin, errorsIn)) {
      error.fixes.clear();
      continue;
    }
    if (mendRepeats(error, tokens.text(whole), whole.begin, errorsIn, budget) == 1) continue;
    const auto isMended = [&](const Diagnostic& other) {
      return isRepeat(error, other) && other.span.begin < whole.end;
    };
    diagnostics.erase(
        std::remove_if(diagnostics.begin() + static_cast<ptrdiff_t>(index) + 1, diagnostics.end(), isMended),
        diagnostics.end());
  }
}

}  // namespace parley
