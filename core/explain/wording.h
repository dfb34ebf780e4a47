// Pieces of text that the checker's messages share.
#pragma once

#include <string>
#include <vector>

#include "explain/explainer.h"

namespace parley::explain {

// In backquotes.
std::string quote(Explainer& explainer, TypeId type);
// The source text in backquotes if it is short, else `otherwise`.
std::string quoteSource(const Explainer& explainer, Span span, std::string_view otherwise);
std::string capitalised(std::string text);
// "`a`, `b` and `c`", with a long list cut short.
std::string quoteList(const Explainer& explainer, const std::vector<Symbol>& names,
                      std::string_view conjunction);
// "no arguments", "1 argument", "2 arguments".
std::string counted(size_t count, std::string_view noun);
std::string_view linearArrow(const Explainer& explainer);
// Whether a type argument is written `[T]`, and not `@T`.
bool bracketsTypeArguments(const Explainer& explainer);
// A type as source text that can stand after a function: `[T]` or `@T`.
std::string typeArgumentText(Explainer& explainer, TypeId type);
// A type as source text, uncut.
std::string sourceText(Explainer& explainer, TypeId type, bool asAtom = false);
// The note on a function that was given too few arguments.
std::string awaitedArgument(Explainer& explainer, TypeId function);
std::vector<Edit> swapEdits(const Explainer& explainer, Span one, Span other);
// Replaces an Arrow by the linear one.
Edit makeLinear(const Explainer& explainer, NodeId arrow);
// Offers the candidate nearest to the name at `span`, if there is one.
bool suggest(const Explainer& explainer, Diagnostic& diagnostic, Span span, Symbol name,
             const std::vector<Symbol>& candidates);
// The sign that a node starts with, which takes several bytes if it is typeset.
Span firstCharacterOf(const Explainer& explainer, NodeId node);
// What stands before `offset` on its line, with all but tabs blanked out.
std::string indentationAt(const Explainer& explainer, uint32_t offset);

}  // namespace parley::explain
