#include "syntax/parser.h"
#include "syntax/spellings.h"

namespace parley {

using enum TokenKind;

NodeId Parser::module() {
  tree_.reserve(tokens_.endIndex() + tokens_.endIndex() / 8);
  for (uint32_t index = 0; index < tokens_.endIndex() && !declaresCollect_; ++index) {
    declaresCollect_ = tokens_[index].inFirstColumn && tokens_.isWord(index, "collect");
  }
  declarationsFrom(0, tokens_.endIndex());
  if (isFreeST5()) gatherFunctions(0, tokens_.file().span().end);
  const NodeId result = collect(NodeKind::Module, tokens_.file().span(), 0);
  tree_[result].name = moduleName_;
  return result;
}

void Parser::declarationsFrom(uint32_t begin, uint32_t end) {
  while (begin < end && goesOn()) begin = declarationAt(begin);
}

// A declaration reaches to the next token in the first column, which is returned. Before FreeST 5, a bracket
// may close there.
uint32_t Parser::declarationAt(uint32_t begin) {
  uint32_t end = begin + 1;
  while (end < tokens_.endIndex() &&
         (!tokens_[end].inFirstColumn || (isCloser(tokens_.kind(end)) && !isFreeST5())))
    ++end;
  enter({begin, end});
  declaration();
  return end;
}

void Parser::declaration() {
  if (atWord("newtype") && ahead(1) == Upper) {
    expected("a declaration");
  } else if (isFreeST5()) {
    declaration5();
  } else if (at(Type)) {
    typeDeclaration();
  } else if (at(Data)) {
    dataDeclaration();
  } else if ((atWord("module") || atWord("import")) && ahead(1) == Upper) {
    moduleHeader();
  } else if (atSignature()) {
    signature();
  } else {
    clause();
  }
}

void Parser::moduleHeader() {
  const bool isImport = atWord("import");
  const Span keyword = advance();
  const Symbol name = moduleName();
  if (!isFreeST3()) onlyInFreeST3(keyword, "Modules");
  if (isImport) {
    if (isFreeST3()) push(leaf(NodeKind::Import, since(keyword.begin), name));
  } else {
    if (range_.begin > 0)
      complain(Code::UnexpectedToken, keyword, "The `module` line must come first in its file.");
    if (atWord("where")) {
      advance();
    } else {
      lacks(Lower, Place::ModuleHeader);
    }
    if (range_.begin == 0) moduleName_ = name;
  }
  expectEnd();
}

Symbol Parser::moduleName() {
  std::string name;
  while (expectName(Naming::Type)) {
    name += tokens_.text(advance());
    if (!accept(Dot)) break;
    name += '.';
  }
  return names_.intern(name);
}

void Parser::typeDeclaration() {
  const uint32_t begin = advance().begin;
  if (!expectName(Naming::Type)) return abandonDeclaration();
  const NodeId name = declaredType();
  const uint32_t first = mark();
  const uint32_t parameters = here().begin;
  NodeId definition = NodeId::None;
  {
    Nesting nesting(*this, phrases_);
    for (; at(Lower); nesting.deepen()) push(kindedBinder());
    expect(Equals, Place::TypeHead);
    definition = wrapInBinders(NodeKind::ForallType, parameters, first, type());
  }
  expectEnd();
  if (isQuiet_) return abandonDeclaration();
  push(node(NodeKind::TypeDecl, since(begin), {name, definition}));
}

void Parser::dataDeclaration() {
  const uint32_t begin = advance().begin;
  if (!expectName(Naming::Type)) return abandonDeclaration();
  const uint32_t first = mark();
  push(isFreeST5() ? takeName(NodeKind::Binder) : declaredType());
  if (isFreeST5()) typeParameters();
  expect(Equals, Place::DataHead);
  do {
    if (!expectName(Naming::Constructor)) break;
    const uint32_t constructor = mark();
    push(takeName(NodeKind::Binder));
    while (atType() && !atWord("deriving")) push(isFreeST5() ? atomicType() : type());
    push(collect(NodeKind::Constructor, since(beginOf(pending_[constructor])), constructor));
  } while (accept(Bar) || (at(Comma) && lacks(Bar, Place::Constructors)));
  expectEnd();
  const NodeId result = collect(NodeKind::DataDecl, since(begin), first);
  if (isQuiet_) return abandonDeclaration();
  push(result);
}

bool Parser::atSignature() const {
  const TokenKind next = ahead(atBracketedOperator() ? 3 : 1);
  return next == Colon || next == Comma;
}

void Parser::signature() {
  std::vector<NodeId> binders;
  do {
    if (binders.size() == 1 && isFreeST2() && !tokens_.file().isLibrary) {
      onlyInFreeST3(previous(), "Signatures for several names", "Give each name a line of its own.");
    }
    const NodeId binder = valueBinder();
    if (binder == NodeId::None) return abandonDeclaration();
    binders.push_back(binder);
  } while (accept(Comma));
  expect(Colon, Place::Signature);
  const NodeId declared = type();
  if (!at(End) && (isOutermost() || at(Equals))) lacks(End, Place::SignatureEnd);
  if (isQuiet_) return abandonDeclaration();
  for (const NodeId binder : binders)
    push(node(NodeKind::Signature, since(beginOf(binder)), {binder, declared}));
}

bool Parser::atBracketedOperator() const {
  return at(OpenRound) && (isOperator(ahead(1)) || (ahead(1) == Dot && isFreeST5())) &&
         ahead(2) == CloseRound;
}

// A variable, or an operator in brackets. None after an error.
NodeId Parser::valueBinder() {
  if (!atBracketedOperator()) {
    return expectName(Naming::Variable) ? takeName(NodeKind::Binder) : NodeId::None;
  }
  advance();
  if (isFreeST2() && !tokens_.file().isLibrary) onlyInFreeST3(here(), "Definitions of operators");
  if (at(Cons)) complain(Code::UnexpectedToken, here(), "`::` is a constructor, so it cannot be defined.");
  const NodeId binder = operatorName();
  tree_[binder].kind = NodeKind::Binder;
  advance();
  return binder;
}

void Parser::clause() {
  const uint32_t begin = here().begin;
  const uint32_t first = mark();
  const bool startsWithName =
      (at(Lower) || at(Upper)) ? !isOperator(ahead(1)) : isOperator(ahead(1)) && at(OpenRound);
  if (!isFreeST3() || startsWithName || !atPattern()) {
    push(valueBinder());
    while (atPattern()) {
      push(atomicPattern());
      requirePlainInFreeST2(pending_.back());
    }
  } else {
    push(NodeId::None);
    push(atomicPattern());
    if (isOperator(kind_) && !at(Cons)) {
      const Symbol name = names_.intern(spellingOf(kind_));
      pending_[first] = leaf(NodeKind::Binder, advance(), name);
      push(atomicPattern());
    }
  }
  if (pending_[first] == NodeId::None) expected("a definition");
  if (!at(Equals) && !at(Bar)) lacks(Equals, Place::ClauseHead);
  if (isQuiet_ && at(End)) {
    pending_.resize(first);
    return abandonDeclaration();
  }
  const uint32_t firstNode = tree_.size();
  const NodeId body = rightHandSide(Equals);
  expectEnd();
  push(isTooDeepSince(firstNode) ? leaf(NodeKind::Error, tree_[body].span) : body);
  // The editor asks about the whole of a broken clause, also where the parser did not get.
  const Span span = cover(reach(begin, pending_.back()), tokens_[range_.end - 1].span);
  push(collect(NodeKind::Clause, span, first, hasError_));
}

// `= e` or `-> e`, or guards with that separator.
NodeId Parser::rightHandSide(TokenKind separator) {
  if (!at(Bar)) {
    expect(separator, separator == Arrow ? Place::Pattern : Place::Parameters);
    return expression();
  }
  if (!isFreeST3()) onlyInFreeST3(here(), "Guards", "Use `if … then … else`.");
  const uint32_t first = mark();
  const uint32_t begin = here().begin;
  Span last;
  while (at(Bar)) {
    const uint32_t guard = advance().begin;
    if (atWord("otherwise") && (ahead(1) == Equals || ahead(1) == Arrow)) {
      advance();
      expect(separator, Place::Otherwise);
      const NodeId result = expression();
      if (at(Bar))
        complain(Code::UnexpectedToken, here(), "No guard can follow `otherwise`, which always holds.");
      if (mark() == first) return result;
      push(result);
      return collect(NodeKind::Block, reach(begin, result), first);
    }
    const std::optional<uint32_t> outer = std::exchange(guardDepth_, brackets_);
    const NodeId condition = expression();
    guardDepth_ = outer;
    last = tree_[condition].span;
    expect(separator, Place::Guard);
    const NodeId consequence = expression();
    push(node(NodeKind::Branch, reach(guard, consequence), {condition, consequence}));
  }
  if (at(End) || at(Comma) || at(CloseCurly)) {
    complain(Code::MissingOtherwise, last, "The last guard must be `otherwise`, so that one always holds.")
        .fix("Make this guard `otherwise`", {{last, "otherwise"}});
  }
  push(leaf(NodeKind::Error, previous().finish()));
  return collect(NodeKind::Block, since(begin), first);
}

}  // namespace parley
