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
std::string_view dualKeyword(const Explainer& explainer);
inline bool isFreeST5(const Explainer& explainer) { return explainer.dialect == Dialect::FreeST5; }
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
// Writes `text` for each of the names.
std::vector<Edit> respell(const Explainer& explainer, const std::vector<NodeId>& names,
                          std::string_view text);
// The unbound names that are spelt like this one and of its sort, itself included.
std::vector<NodeId> unboundLike(const Explainer& explainer, NodeId name);
// Offers the candidate nearest to the name at `span`, if there is one: for all that are unbound like it, if
// it is.
bool suggest(const Explainer& explainer, Diagnostic& diagnostic, Span span, Symbol name,
             const std::vector<Symbol>& candidates);
// The sign that a node starts with, which takes several bytes if it is typeset.
Span firstCharacterOf(const Explainer& explainer, NodeId node);
// Whether it can stand as an argument without brackets.
bool isAtomic(const Explainer& explainer, NodeId expression);
// As a signature writes it: an operator has brackets.
std::string definedName(const Explainer& explainer, NodeId binder);
// Whether the name means the library's value in this program.
bool libraryHas(const Explainer& explainer, std::string_view name);
bool startsLine(const Explainer& explainer, uint32_t offset);
// What stands before `offset` on its line, with all but tabs blanked out.
std::string indentationAt(const Explainer& explainer, uint32_t offset);

}  // namespace parley::explain
