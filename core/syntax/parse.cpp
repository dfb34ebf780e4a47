#include "syntax/parse.h"

#include <algorithm>

#include "syntax/parser.h"
#include "syntax/slips/layout.h"
#include "syntax/slips/repeats.h"
#include "syntax/slips/slips.h"

namespace parley {
namespace {

using Rule = NodeId (Parser::*)();

NodeId guess(Rule rule, const Tokens& written, Dialect dialect, Names& names, Tree& tree,
             Diagnostics& diagnostics) {
  std::optional<Tokens> shifted;
  if (dialect == Dialect::FreeST5 && rule == &Parser::module)
    mendLayout(shifted.emplace(written), diagnostics);
  return (Slips(shifted ? *shifted : written, dialect, names, tree, diagnostics).*rule)();
}

// The grammar gives the verdict. A text that it refuses is read again, for better errors and a fuller tree.
NodeId read(Rule rule, const Tokens& tokens, Dialect dialect, Names& names, Tree& tree,
            Diagnostics& diagnostics) {
  const uint32_t nodes = tree.size();
  const size_t reported = diagnostics.size();
  Parser grammar(tokens, dialect, names, tree, diagnostics);
  const NodeId accepted = (grammar.*rule)();
  if (!grammar.refusedAt()) return accepted;

  tree.truncate(nodes);
  diagnostics.resize(reported);
  const NodeId guessed = guess(rule, tokens, dialect, names, tree, diagnostics);
  const auto errorsIn = [&](const SourceFile& declaration) {
    Names unusedNames;
    Tree unusedTree;
    Diagnostics errors;
    guess(rule, Tokens(declaration, nullptr, dialect), dialect, unusedNames, unusedTree, errors);
    return errors;
  };
  gatherRepeats(tokens, errorsIn, diagnostics, reported);
  const auto isError = [](const Diagnostic& each) { return severityOf(each.code) == Severity::Error; };
  if (std::none_of(diagnostics.begin() + static_cast<ptrdiff_t>(reported), diagnostics.end(), isError) &&
      !tokens.hasFault()) {
    report(diagnostics, Code::UnexpectedToken, tokens[*grammar.refusedAt()].span,
           "This was not expected here.");
  }
  return guessed;
}

}  // namespace

NodeId parseModule(const SourceFile& file, Dialect dialect, Names& names, Tree& tree,
                   Diagnostics& diagnostics) {
  return parseModule(Tokens(file, &diagnostics, dialect), dialect, names, tree, diagnostics);
}

NodeId parseModule(const Tokens& tokens, Dialect dialect, Names& names, Tree& tree,
                   Diagnostics& diagnostics) {
  return read(&Parser::module, tokens, dialect, names, tree, diagnostics);
}

NodeId parseType(const SourceFile& file, Dialect dialect, Names& names, Tree& tree,
                 Diagnostics& diagnostics) {
  return read(&Parser::loneType, Tokens(file, &diagnostics, dialect), dialect, names, tree, diagnostics);
}

NodeId parseExpression(const SourceFile& file, Dialect dialect, Names& names, Tree& tree,
                       Diagnostics& diagnostics) {
  return read(&Parser::loneExpression, Tokens(file, &diagnostics, dialect), dialect, names, tree,
              diagnostics);
}

bool isWellFormed(const Tokens& tokens, Dialect dialect) {
  Names names;
  Tree tree;
  Diagnostics diagnostics;
  Parser grammar(tokens, dialect, names, tree, diagnostics);
  grammar.module();
  return !grammar.refusedAt() && !tokens.hasFault();
}

}  // namespace parley
