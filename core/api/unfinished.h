// Reading the text around a cursor, where the parser seldom has a tree to offer.
#pragma once

#include <cstdint>
#include <string>

#include "source/dialect.h"
#include "source/sources.h"

namespace parley {

struct Cursor {
  // Prose is a comment or a literal; Label is the word after `select`; Arm is the first word of an arm of a
  // `case` or `match`; Offer is the word after the `&` that starts an arm in FreeST 5.
  enum class Place : uint8_t { Prose, Type, Label, Arm, Offer, Expression };

  Place place = Place::Expression;
  // In the body of a function: the file with that body cut off at the cursor and closed so that it parses,
  // and the index in it of the word that stands for the one being typed.
  std::string finished;
  uint32_t wordStart = 0;
};

Cursor readCursor(const SourceFile& file, uint32_t offset, Dialect dialect);

}  // namespace parley
