#include "diagnostics/diagnostic.h"

#include "source/sorting.h"

namespace parley {
namespace {

struct RegistryEntry {
  std::string_view name;
  Severity severity;
};

constexpr RegistryEntry registry[] = {
#define PARLEY_CODE(id, name, severity) {name, Severity::severity},
#include "diagnostics/codes.def"
#undef PARLEY_CODE
};

constexpr Code registeredCodes[] = {
#define PARLEY_CODE(id, name, severity) Code::id,
#include "diagnostics/codes.def"
#undef PARLEY_CODE
};

}  // namespace

std::string_view nameOf(Code code) { return registry[static_cast<size_t>(code)].name; }

Severity severityOf(Code code) { return registry[static_cast<size_t>(code)].severity; }

std::string_view nameOf(Severity severity) {
  return severity == Severity::Error ? "error" : severity == Severity::Warning ? "warning" : "note";
}

std::span<const Code> allCodes() { return registeredCodes; }

std::optional<Code> codeNamed(std::string_view name) {
  for (const Code code : registeredCodes) {
    if (nameOf(code) == name) return code;
  }
  return std::nullopt;
}

std::string applyFix(const Fix& fix, std::string_view text, uint32_t base) {
  std::vector<Edit> edits = fix.edits;
  sortStably(edits, [](const Edit& a, const Edit& b) { return a.span.begin < b.span.begin; });
  std::string mended;
  size_t copied = 0;
  for (const Edit& edit : edits) {
    if (edit.span.begin < base + copied || edit.span.end > base + text.size()) continue;
    mended += text.substr(copied, edit.span.begin - base - copied);
    mended += edit.text;
    copied = edit.span.end - base;
  }
  return mended.append(text.substr(copied));
}

}  // namespace parley
