#include "syntax/parse.h"

#include "syntax/parser.h"
#include "syntax/slips/slips.h"

namespace parley {
namespace {

// The grammar gives the verdict. A text that it refuses is read again, for better errors and a fuller tree.
NodeId read(NodeId (Parser::*rule)(), const Tokens& tokens, Dialect dialect, Names& names, Tree& tree,
            Diagnostics& diagnostics) {
  const uint32_t nodes = tree.size();
  const size_t reported = diagnostics.size();
  Parser grammar(tokens, dialect, names, tree, diagnostics);
  const NodeId accepted = (grammar.*rule)();
  if (!grammar.refusedAt()) return accepted;

  tree.truncate(nodes);
  diagnostics.resize(reported);
  Slips slips(tokens, dialect, names, tree, diagnostics);
  const NodeId guessed = (slips.*rule)();
  if (!slips.refusedAt() && !tokens.hasFault()) {
    report(diagnostics, Code::UnexpectedToken, tokens[*grammar.refusedAt()].span,
           "This was not expected here.");
  }
  return guessed;
}

}  // namespace

NodeId parseModule(const SourceFile& file, Dialect dialect, Names& names, Tree& tree,
                   Diagnostics& diagnostics) {
  return parseModule(Tokens(file, &diagnostics), dialect, names, tree, diagnostics);
}

NodeId parseModule(const Tokens& tokens, Dialect dialect, Names& names, Tree& tree,
                   Diagnostics& diagnostics) {
  return read(&Parser::module, tokens, dialect, names, tree, diagnostics);
}

NodeId parseType(const SourceFile& file, Dialect dialect, Names& names, Tree& tree,
                 Diagnostics& diagnostics) {
  return read(&Parser::loneType, Tokens(file, &diagnostics), dialect, names, tree, diagnostics);
}

}  // namespace parley
