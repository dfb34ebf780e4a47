#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "source/span.h"

namespace parley {

enum class Severity : uint8_t { Error, Warning, Note };

enum class Code : uint16_t {
#define PARLEY_CODE(id, name, severity) id,
#include "diagnostics/codes.def"
#undef PARLEY_CODE
};

std::string_view nameOf(Code code);
Severity severityOf(Code code);
std::string_view nameOf(Severity severity);
std::span<const Code> allCodes();
std::optional<Code> codeNamed(std::string_view name);

struct Label {
  Span span;
  std::string message;
};

struct Edit {
  Span span;
  std::string text;
};

struct Fix {
  std::string title;
  std::vector<Edit> edits;
};

// `text`, which starts at offset `base`, after those edits of the fix that lie within it.
std::string applyFix(const Fix& fix, std::string_view text, uint32_t base);

// Messages are plain sentences that start with a capital and set code in `backquotes`.
struct Diagnostic {
  Code code;
  Span span;
  std::string message;
  std::vector<Label> labels;
  std::vector<std::string> notes;
  std::vector<Fix> fixes;

  Diagnostic& label(Span where, std::string text) {
    labels.push_back({where, std::move(text)});
    return *this;
  }
  Diagnostic& note(std::string text) {
    notes.push_back(std::move(text));
    return *this;
  }
  Diagnostic& fix(std::string title, std::vector<Edit> edits) {
    fixes.push_back({std::move(title), std::move(edits)});
    return *this;
  }
};

using Diagnostics = std::vector<Diagnostic>;

// The reference is valid until the next report.
inline Diagnostic& report(Diagnostics& diagnostics, Code code, Span span, std::string message) {
  diagnostics.push_back({code, span, std::move(message)});
  return diagnostics.back();
}

}  // namespace parley
