// Pieces of text that the checker's messages share.
#pragma once

#include <string>
#include <vector>

#include "check/checker.h"

namespace parley::check {

// In backquotes.
std::string quote(Checker& checker, TypeId type);
// The source text in backquotes if it is short, else `otherwise`.
std::string quoteSource(const Checker& checker, Span span, std::string_view otherwise);
std::string capitalised(std::string text);
// "`a`, `b` and `c`", with a long list cut short.
std::string quoteList(const Checker& checker, const std::vector<Symbol>& names, std::string_view conjunction);
std::vector<Symbol> labelsOf(const Checker& checker, TypeId type);
// "no arguments", "1 argument", "2 arguments".
std::string counted(size_t count, std::string_view noun);
// A type as source text that can stand after a function: `[T]` or `@T`.
std::string typeArgumentText(Checker& checker, TypeId type);
// A type as source text, uncut.
std::string sourceText(Checker& checker, TypeId type, bool asAtom = false);
// The note on a function that was given too few arguments.
std::string awaitedArgument(Checker& checker, TypeId function);
std::vector<Edit> swapEdits(const Checker& checker, Span one, Span other);
// Replaces an Arrow by the linear one.
Edit makeLinear(const Checker& checker, NodeId arrow);
// Offers the candidate nearest to the name at `span`, if there is one.
bool suggest(const Checker& checker, Diagnostic& diagnostic, Span span, Symbol name,
             const std::vector<Symbol>& candidates);
// A node's span without the brackets around it.
Span bareSpan(const Checker& checker, NodeId node);
// The sign that a node starts with, which takes several bytes if it is typeset.
Span firstCharacterOf(const Checker& checker, NodeId node);
// What stands before `offset` on its line, with all but tabs blanked out.
std::string indentationAt(const Checker& checker, uint32_t offset);

}  // namespace parley::check
