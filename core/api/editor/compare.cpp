#include "api/compare.h"

#include <fmt/format.h>

#include "api/editor.h"
#include "source/limits.h"

namespace parley {
namespace {

bool failsWith(const Comparison& comparison, Code code) {
  return !comparison.diagnostics.empty() && comparison.diagnostics.front().code == code;
}

// Whether a pair that is ill-formed in an earlier dialect reads better in a later one.
bool readsBetter(const Comparison& later, Dialect dialect, const Comparison& earlier) {
  if (later.verdict != Comparison::Verdict::IllFormed || later.side > earlier.side) return true;
  if (dialect == Dialect::FreeST3) return failsWith(earlier, Code::OtherDialect);
  const auto misparses = [](const Comparison& comparison) {
    return failsWith(comparison, Code::OtherDialect) || failsWith(comparison, Code::UnexpectedToken);
  };
  return later.side == earlier.side && misparses(earlier) && !misparses(later);
}

}  // namespace

Comparison compare(Analysis& analysis, std::string_view left, std::string_view right) {
  using Verdict = Comparison::Verdict;
  std::array<TypeId, 2> sides{};
  for (const Comparison::Side side : {Comparison::Side::Left, Comparison::Side::Right}) {
    TypeReading reading = readType(analysis, side == Comparison::Side::Left ? left : right);
    if (!reading.type)
      return {Verdict::IllFormed, {}, std::move(reading.error), side, std::move(reading.diagnostics)};
    sides[indexOf(side)] = *reading.type;
  }
  try {
    Equivalence& equivalence = analysis.checked().equivalence();
    if (equivalence.equivalent(sides[0], sides[1])) return {};
    const Difference difference = equivalence.difference(sides[0], sides[1]);
    if (!difference.whyNoTrace.empty()) {
      return {Verdict::TooComplex,
              {},
              fmt::format("The types are not equivalent, but {}.", difference.whyNoTrace)};
    }
    return {Verdict::Different, difference.trace(),
            difference.describe(analysis.checked().types(), "the first type", "the second")};
  } catch (const TooComplex& reason) {
    return {Verdict::TooComplex, {}, fmt::format("The types are too complex: {}.", reason.what())};
  }
}

TypeComparer::TypeComparer(std::optional<Dialect> dialect)
    : dialect_(dialect), last_(dialect.value_or(Dialect::FreeST2)) {}

Analysis& TypeComparer::scope(Dialect dialect) {
  std::unique_ptr<Analysis>& analysis = scopes_[dialect == Dialect::FreeST2   ? 0
                                                : dialect == Dialect::FreeST3 ? 1
                                                                              : 2];
  if (!analysis) analysis = std::make_unique<Analysis>("", AnalysisOptions{.dialect = dialect});
  return *analysis;
}

const Sources& TypeComparer::sources() { return scope(last_).sources(); }

Comparison TypeComparer::compare(std::string_view left, std::string_view right) {
  // An analysis keeps all that it has read. Starting afresh now and then keeps a long batch within limits.
  constexpr uint32_t keptSize = 20'000;
  for (std::unique_ptr<Analysis>& analysis : scopes_) {
    if (analysis && (isSpent_ || analysis->tree().size() + analysis->checked().types().size() > keptSize))
      analysis.reset();
  }
  last_ = dialect_.value_or(Dialect::FreeST2);
  Comparison comparison = parley::compare(scope(last_), left, right);
  for (const Dialect later : {Dialect::FreeST3, Dialect::FreeST5}) {
    if (dialect_ || comparison.verdict != Comparison::Verdict::IllFormed) break;
    Comparison other = parley::compare(scope(later), left, right);
    if (readsBetter(other, later, comparison)) {
      last_ = later;
      comparison = std::move(other);
    }
  }
  isSpent_ = comparison.verdict == Comparison::Verdict::TooComplex;
  return comparison;
}

Comparison TypeComparer::compareLine(std::string_view line) {
  const size_t tab = line.find('\t');
  if (tab == std::string_view::npos) {
    return {Comparison::Verdict::IllFormed, {}, "A line must hold two types with a tab between them."};
  }
  return compare(line.substr(0, tab), line.substr(tab + 1));
}

}  // namespace parley
