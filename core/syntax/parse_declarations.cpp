#include "syntax/parser.h"
#include "syntax/spellings.h"

namespace parley {

using enum TokenKind;

NodeId Parser::module() {
  tree_.reserve(tokens_.endIndex() + tokens_.endIndex() / 8);
  for (uint32_t index = 0; index < tokens_.endIndex() && !declaresCollect_; ++index) {
    declaresCollect_ = tokens_[index].inFirstColumn && tokens_.isWord(index, "collect");
  }
  for (uint32_t begin = 0; begin < tokens_.endIndex();) {
    const DeclarationExtent extent = extentOfDeclaration(tokens_, begin);
    if (begin >= tokens_.commentedOutFrom()) {
      pushBroken({begin, extent.end});
    } else {
      enter({begin, extent.end});
      if (!extent.unindented.empty()) reportIndentation(extent.unindented);
      declarationsIn(range_);
    }
    begin = extent.end;
  }
  const NodeId result = collect(NodeKind::Module, tokens_.file().span(), 0);
  tree_[result].name = moduleName_;
  return result;
}

// The range holds one declaration, unless others were indented by mistake.
void Parser::declarationsIn(TokenRange range) {
  for (;;) {
    const uint32_t first = mark();
    const size_t reported = diagnostics_.size();
    const uint32_t errors = errors_;
    declaration();
    if (!indentedDeclaration_) return;
    const uint32_t split = *indentedDeclaration_;
    pending_.resize(first);
    diagnostics_.resize(reported);
    errors_ = errors;
    enter({range.begin, split});
    declaration();
    indentedDeclaration_.reset();
    range.begin = split;
    enter(range);
    reportIndentedDeclaration(split);
  }
}

void Parser::declaration() {
  if (explainForeignDeclaration()) {
    pushBroken(range_);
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
      insertMissing("where", position_, "A `module` line ends with `where`.");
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
  if (!expectName(Naming::Type)) return pushBroken(range_);
  const NodeId name = kindedBinder(Naming::Type);
  const uint32_t first = mark();
  const uint32_t parameters = here().begin;
  Nesting nesting(*this, phrases_);
  for (; at(Lower); nesting.deepen()) push(kindedBinder(Naming::TypeVariable));
  if (atType() && surplusOf(tokens_, range_, Equals, End) == 0) {
    insertMissing("=", position_, "An `=` is missing between the type's name and its definition.");
  } else {
    expect(Equals, "after the type's name");
  }
  const NodeId definition = wrapInBinders(NodeKind::ForallType, parameters, first, type());
  expectEnd();
  if (isQuiet_) return pushBroken(range_);
  push(node(NodeKind::TypeDecl, since(begin), {name, definition}));
}

void Parser::dataDeclaration() {
  const uint32_t begin = advance().begin;
  if (!expectName(Naming::Type)) return pushBroken(range_);
  const uint32_t first = mark();
  push(kindedBinder(Naming::Type));
  if (at(Lower)) {
    dataWithParameters_.insert(tree_[pending_.back()].name);
    complain(Code::ForeignSyntax, here(), "A data type cannot have type parameters in FreeST.")
        .note(
            "Declare one data type for each type of element, as in `data IntList = Nil | Cons Int IntList`.");
  }
  expect(Equals, "after the type's name");
  do {
    if (!expectName(Naming::Constructor)) break;
    const uint32_t constructor = mark();
    push(takeName(NodeKind::Binder));
    while (atType() && !atWord("deriving")) push(type());
    push(collect(NodeKind::Constructor, since(beginOf(pending_[constructor])), constructor));
  } while (at(Comma) ? expectInstead(Bar, {Comma}, "between constructors") : accept(Bar));
  expectEnd();
  const NodeId result = collect(NodeKind::DataDecl, since(begin), first);
  if (isQuiet_) return pushBroken(range_);
  push(result);
}

bool Parser::atSignature() const {
  const TokenKind next = ahead(at(OpenRound) && isOperator(ahead(1)) && ahead(2) == CloseRound ? 3 : 1);
  if (next != Cons) return next == Colon || next == Comma;
  // Haskell's `f :: T`, unless this defines `::`, which no program may.
  return at(Lower) || at(OpenRound);
}

void Parser::signature() {
  std::vector<NodeId> binders;
  do {
    if (binders.size() == 1 && !isFreeST3() && !tokens_.file().isLibrary) {
      onlyInFreeST3(previous(), "Signatures for several names", "Give each name a line of its own.");
    }
    const NodeId binder = valueBinder();
    if (binder == NodeId::None) return pushBroken(range_);
    binders.push_back(binder);
  } while (accept(Comma));
  expectInstead(Colon, {Cons}, "between a name and its type");
  NodeId declared = type();
  if (at(Equals) && !isQuiet_ && startOfLine(tokens_, position_, range_.begin) == range_.begin) {
    complain(Code::ForeignSyntax, here(), "A signature and its definition are two declarations.")
        .fix("Put the definition on its own line",
             {{gap(), "\n" + std::string(tokens_.text(tree_[binders[0]].span)) + " "}});
    stop();
    return pushBroken(range_);
  }
  expectEnd();
  if (isQuiet_) return pushBroken(range_);
  for (const NodeId binder : binders)
    push(node(NodeKind::Signature, since(beginOf(binder)), {binder, declared}));
}

// A variable, or an operator in brackets. None after an error.
NodeId Parser::valueBinder() {
  if (!at(OpenRound) || !isOperator(ahead(1)) || ahead(2) != CloseRound) {
    return expectName(Naming::Variable) ? takeName(NodeKind::Binder) : NodeId::None;
  }
  advance();
  if (!isFreeST3() && !tokens_.file().isLibrary) onlyInFreeST3(here(), "Definitions of operators");
  if (at(Cons)) complain(Code::UnexpectedToken, here(), "`::` is a constructor, so it cannot be defined.");
  const Symbol name = names_.intern(spellingOf(kind_));
  const NodeId binder = leaf(NodeKind::Binder, advance(), name);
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
  if (!at(Equals) && !at(Bar) && !startsStep(kind_)) {
    Diagnostic& error = complain(Code::MissingToken, tokens_[range_.begin].span,
                                 "This definition has no `=` after its name and parameters.");
    error.note("A definition is `name parameters = expression`, and a signature is `name : type`.");
    stop();
  }
  if (isQuiet_ && at(End)) {
    pending_.resize(first);
    return pushBroken(range_);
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
  const std::string_view purpose = separator == Arrow ? "after the pattern" : "after the parameters";
  if (!at(Bar)) {
    expectInstead(separator, {Equals, FatArrow, Colon}, purpose);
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
      expectInstead(separator, {Equals, Arrow}, "after `otherwise`");
      const NodeId result = expression();
      if (at(Bar))
        complain(Code::UnexpectedToken, here(), "No guard can follow `otherwise`, which always holds.");
      if (mark() == first) return result;
      push(result);
      return collect(NodeKind::Block, reach(begin, result), first);
    }
    const NodeId condition = expression();
    last = tree_[condition].span;
    expectInstead(separator, {Equals, Arrow}, "after the guard");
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

// Keeps the names of a declaration that did not parse, so that their uses are not errors too.
void Parser::pushBroken(TokenRange range) {
  const uint32_t first = mark();
  const auto keep = [&](uint32_t index) {
    const TokenKind kind = tokens_.kind(index);
    if (index < range.end && (kind == Lower || kind == Upper)) {
      push(leaf(NodeKind::Binder, tokens_[index].span, nameAt(index)));
    }
  };
  const TokenKind keyword = tokens_.kind(range.begin);
  const bool startsWithName = keyword == Lower && !tokens_.isWord(range.begin, "newtype");
  keep(startsWithName ? range.begin : range.begin + 1);
  if (keyword == Upper) keep(range.begin);
  if (range.begin + 1 < range.end && isOperator(tokens_.kind(range.begin + 1)) && isFreeST3() &&
      tokens_.kind(range.begin + 1) != Cons) {
    const Token& symbol = tokens_[range.begin + 1];
    push(leaf(NodeKind::Binder, symbol.span, names_.intern(spellingOf(symbol.kind))));
  }
  for (uint32_t index = range.begin + 1; startsWithName && tokens_.kind(index) == Comma; index += 2)
    keep(index + 1);
  for (uint32_t index = range.begin + 2; !startsWithName && keyword != Type && index < range.end; ++index) {
    const TokenKind before = tokens_.kind(index - 1);
    const bool followsName = index == range.begin + 2 && keyword == Data;
    if (tokens_.kind(index) == Upper && (before == Equals || before == Bar || followsName)) keep(index);
  }
  push(collect(NodeKind::Broken, cover(tokens_[range.begin].span, tokens_[range.end - 1].span), first));
}

}  // namespace parley
