// Writes one program from declarations that stand in several blocks.
#pragma once

#include "api/notes.h"
#include "api/notes/outline.h"

namespace parley::notes {

struct Wrapper {
  std::string before;
  std::string_view after;
};

struct Recipe {
  uint32_t block = nowhere;       // is written whole, with its comments and its mistakes
  std::vector<uint32_t> roots;    // its declarations first, and others that the program should have
  std::vector<Wrapper> wrappers;  // for each of its expressions
  bool mergesTypes = true;        // two types that are declared alike are one
  bool keepsQuotations = false;
  bool onlyExpressions = false;  // without the block's text around them
};

// The mentions of `declarations` must have their owners.
BlockProgram compose(const Recipe& recipe, const std::vector<Declaration>& declarations,
                     const std::vector<NoteBlock>& blocks, Dialect dialect, const Names& names);

template <typename Declared, typename Visit>
void forEachMention(Declared& declaration, Visit visit) {
  for (auto* passages : {&declaration.signature, &declaration.definition}) {
    for (auto& passage : *passages) {
      for (auto& mention : passage.mentions) visit(mention, passage);
    }
  }
}

}  // namespace parley::notes
