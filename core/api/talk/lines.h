// Reads the reader's lines against what the protocols allow.
#pragma once

#include "api/talk/holdings.h"

namespace parley::talk {

// A line that has been accepted.
struct Move {
  Held* end = nullptr;  // none for an argument
  std::string text;     // without the end's name, and without comments
  // At most one of these is there. With none, the line is `close`, `receive` or `new`.
  Symbol label = Symbol::None;
  NodeId expression = NodeId::None;
  Held* given = nullptr;
  TypeId type = TypeId::Error;
};

class LineReader {
 public:
  LineReader(Analysis& analysis, Holdings& holdings)
      : analysis_(analysis), types_(analysis.checked().types()), holdings_(holdings) {}

  // These two fill in the move, or say what was expected.
  std::optional<Diagnostic> readStep(std::string_view line, Move& move);
  std::optional<Diagnostic> readValue(std::string_view line, TypeId type, Move& move);
  // What may be given for a value of this type, besides an expression.
  std::vector<std::string> offersFor(TypeId type, const Held* end);

 private:
  std::optional<Diagnostic> readAt(Held& end, std::string_view line, Move& move);
  std::optional<Diagnostic> readLabel(std::string_view line, TypeId choice, Move& move);
  std::optional<Diagnostic> readTypeToSend(std::string_view line, TypeId binder, Move& move);
  bool canGive(const Held& held, TypeId type, const Held* end);

  Analysis& analysis_;
  Types& types_;
  Holdings& holdings_;
};

Diagnostic refusal(std::string message);
std::string_view trimmedLine(std::string_view line);

}  // namespace parley::talk
