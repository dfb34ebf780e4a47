// What one block declares and what each declaration mentions, as far as the parser can tell.
#pragma once

#include <string>
#include <vector>

#include "source/dialect.h"
#include "source/names.h"
#include "source/span.h"

namespace parley::notes {

// Of a block or a declaration. The library's text is in no block.
inline constexpr uint32_t nowhere = UINT32_MAX;

enum class Space : uint8_t { Value, Type, Constructor };

// A name in one of the three spaces. Keys are dense, like symbols.
using Key = uint32_t;
inline Key keyOf(Symbol name, Space space) {
  return static_cast<uint32_t>(name) * 3 + static_cast<uint32_t>(space);
}
inline Symbol symbolOf(Key key) { return Symbol{key / 3}; }
inline Space spaceOf(Key key) { return static_cast<Space>(key % 3); }

// A name that is not local.
struct Mention {
  Key key = 0;
  Span span;
  bool declares = false;
  uint32_t owner = nowhere;  // the declaration that it means
};

struct Passage {
  std::string_view lead;  // goes before it where it is written apart from its block
  std::string_view text;
  uint32_t block = nowhere;
  Span span;
  std::vector<Mention> mentions;
};

// All that a block says about one name. A `data`, a `mutual` and a pattern declare several.
struct Declaration {
  enum class Is : uint8_t { Signature, Function, Value, Type, Import, Expression, Broken };
  Is is = Is::Signature;
  uint32_t block = nowhere;
  std::vector<Key> keys;
  // The name, then the type or kind. One that is borrowed may bring along the clauses that followed it.
  std::vector<Passage> signature;
  std::vector<Passage> definition;
  std::vector<uint32_t> shape;  // equal for two types that are declared alike
  std::string module;           // the file or built-in module of an Import
  bool startsAsDefinition = false;
  bool onlyCallsItself = false;  // as a law does: `add x y = add y x`

  // These are learnt from the rest of the page.
  uint32_t lender = nowhere;    // of the signature
  uint32_t importer = nowhere;  // of a module's declaration
  bool lacksCases = false;
  bool isQuotation = false;  // it only shows what is declared elsewhere, so it is left out of its program
  enum class Offer : uint8_t { Untried, Yes, No } offer = Offer::Untried;
};

struct Outline {
  std::vector<Declaration> declarations;
  bool parses = true;
  bool isSketch = false;      // it has `...`, or is a session at a prompt
  bool isCutShort = false;    // a bracket or a string is left open
  bool mayBeATyping = false;  // an expression that also reads as a type, or as `e : T`
};

// The passages refer to `text`.
Outline outlineOf(std::string_view text, uint32_t block, Dialect dialect, Names& names);

// What puts each line of an expression to the right of its definition. Tab stops are 8 apart.
inline std::string_view indentationFor(std::string_view text) {
  return text.find('\t') == std::string_view::npos ? "  " : "        ";
}

}  // namespace parley::notes
