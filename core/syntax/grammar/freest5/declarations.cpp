// FreeST 5's declarations, and the layout of the blocks that hold them.
#include "syntax/literals.h"
#include "syntax/parser.h"

namespace parley {

using enum TokenKind;

// Whether the `count` tokens after the cursor, and the one at it, are all within the block's current item.
bool Parser::isInItem(uint32_t count) const {
  for (uint32_t index = position_; index <= position_ + count; ++index) {
    if (tokens_[index].startsLine && index != block_.item && tokens_.layoutColumn(index) <= block_.column)
      return false;
  }
  return true;
}

// Haskell's layout rule, after the keyword just read: the block's column is that of its first token, a line
// in that column starts an item, and the block ends at whatever cannot continue it.
void Parser::block(void (Parser::*item)()) {
  if (at(End)) {
    lacks(End, Place::Block);
    return;
  }
  const Block outer = std::exchange(block_, {position_ - 1, tokens_.layoutColumn(position_), position_});
  for (;;) {
    (this->*item)();
    const TokenKind next = tokens_.kind(position_);
    if (position_ >= end_ || position_ == block_.item || !tokens_[position_].startsLine ||
        tokens_.layoutColumn(position_) != block_.column || !canStartItem(next)) {
      break;
    }
    block_.item = position_;
    kind_ = next;
  }
  block_ = outer;
  kind_ = ahead(0);
}

// Pushes the declarations after the keyword at the cursor.
void Parser::declarations() {
  const uint32_t first = mark();
  advance();
  block(&Parser::declaration);
  gatherFunctions(first, previous().end);
}

// Makes one Function of each run of clauses among the declarations pushed since `first`.
void Parser::gatherFunctions(uint32_t first, uint32_t blockEnd) {
  const std::vector<NodeId> items(pending_.begin() + first, pending_.end());
  pending_.resize(first);
  const auto clauseName = [&](NodeId id) {
    const Node& item = tree_[id];
    const bool isClause = item.kind == NodeKind::Clause || (item.kind == NodeKind::Broken && item.flag);
    return isClause ? tree_[tree_.child(id, 0)].name : Symbol::None;
  };
  for (size_t next = 0; next < items.size();) {
    const NodeId item = items[next];
    const Symbol name = clauseName(item);
    if (name == Symbol::None) {
      if (tree_[item].kind == NodeKind::Signature) tree_[item].payload = blockEnd;
      push(items[next++]);
      continue;
    }
    const uint32_t binder = mark();
    push(NodeId::None);
    bool lacksClause = false;
    for (; next < items.size() && clauseName(items[next]) == name; ++next) {
      lacksClause = lacksClause || tree_[items[next]].kind == NodeKind::Broken;
      if (tree_[items[next]].kind == NodeKind::Clause) push(items[next]);
    }
    if (mark() == binder + 1) {
      pending_.back() = item;
      continue;
    }
    const NodeId clause = pending_[binder + 1];
    tree_[clause].flag = tree_[clause].flag || lacksClause;
    pending_[binder] = tree_.child(clause, 0);
    push(collect(NodeKind::Function, cover(tree_[clause].span, tree_[pending_.back()].span), binder));
  }
}

void Parser::declaration5() {
  const bool isInFile = block_.column == 0;
  const bool isInMutual = !isInFile && tokens_.kind(block_.keyword) == Mutual;
  if (at(Include)) {
    include();
  } else if (isInFile && tokens_.layoutColumn(position_) != tokens_.fileColumn()) {
    lacks(End, Place::FileColumn);
  } else if (at(Mutual) && !isInMutual) {
    const uint32_t begin = here().begin;
    const uint32_t first = mark();
    declarations();
    push(collect(NodeKind::Mutual, since(begin), first));
    endDeclaration();
  } else if ((at(Type) || at(Data)) && !isInFile) {
    complain(Code::UnexpectedToken, here(), "Types are declared at the top level of the file.")
        .note("They may stand in any order, and mention each other without `mutual`.");
    abandonDeclaration();
  } else if (at(Type)) {
    typeDeclaration5();
  } else if (at(Data)) {
    dataDeclaration();
  } else if (atSignature()) {
    signature();
  } else {
    definition(isInMutual);
  }
}

void Parser::include() {
  const Span span = advance();
  if (const std::optional<std::string_view> path = includedPath(tokens_.text(span))) {
    push(leaf(NodeKind::Include, span));
    tree_[pending_.back()].payload = tree_.addString(std::string(*path));
  } else {
    lacks(String, Place::Include);
  }
  expectEnd();
}

// `type N, M : k` or `type N a (b : k) = T`.
void Parser::typeDeclaration5() {
  const uint32_t begin = advance().begin;
  std::vector<NodeId> names;
  do {
    if (!expectName(Naming::Type)) return abandonDeclaration();
    names.push_back(takeName(NodeKind::Binder));
  } while (accept(Comma));
  const uint32_t first = mark();
  if (at(Colon) || names.size() > 1) {
    expect(Colon, Place::Signature);
    const NodeId declared = kind();
    for (const NodeId name : names) push(node(NodeKind::KindSignature, since(begin), {name, declared}));
    if (!at(End)) lacks(End, Place::KindSignatureEnd);
  } else {
    push(names[0]);
    typeParameters();
    expect(Equals, Place::TypeHead);
    push(type());
    expectEnd();
    push(collect(NodeKind::TypeDecl, since(begin), first));
  }
  if (!isQuiet_) return;
  pending_.resize(first);
  abandonDeclaration();
}

void Parser::typeParameters() {
  Nesting nesting(*this, phrases_);
  for (; at(Lower) || (at(OpenRound) && ahead(2) == Colon); nesting.deepen()) push(typeBinder());
}

// `f p… = e`, `p OP q = e` or `p = e`.
void Parser::definition(bool isInMutual) {
  const uint32_t begin = here().begin;
  const uint32_t first = mark();
  const uint32_t firstNode = tree_.size();
  if ((at(Lower) && !atAsPattern() && startsParameter(ahead(1))) || atBracketedOperator()) {
    push(valueBinder());
    while (startsParameter(kind_)) push(parameter());
    if (mark() == first + 1) tree_[pending_.back()].kind = NodeKind::VariablePattern;
  } else {
    push(pattern());
    if (atOperator() && !at(Ampersand)) {
      push(operatorName());
      tree_[pending_.back()].kind = NodeKind::Binder;
      std::swap(pending_[first], pending_.back());
      push(pattern());
    }
  }
  const bool isClause = mark() > first + 1;
  if (!at(Equals) && !at(Bar)) lacks(Equals, Place::ClauseHead);
  if (isInMutual && !isClause) {
    complain(Code::UnexpectedToken, tree_[pending_[first]].span,
             "`mutual` holds only functions with parameters.")
        .note("A value is evaluated in its turn, so it cannot be recursive. Define it outside the `mutual`.");
    stop();
  }
  if (isQuiet_ && at(End)) {
    pending_.resize(first);
    return abandonDeclaration();
  }
  push(body(Equals));
  endDeclaration();
  Span span = reach(begin, pending_.back());
  if (isOutermost()) {
    if (isTooDeepSince(firstNode)) pending_.back() = leaf(NodeKind::Error, tree_[pending_.back()].span);
    // The editor asks about the whole of a broken clause, also where the parser did not get.
    if (isQuiet_) span = cover(span, tokens_[range_.end - 1].span);
  }
  push(collect(isClause ? NodeKind::Clause : NodeKind::Let, span, first, hasError_ && isOutermost()));
}

// `= e` or `-> e`, or guards with that separator; then perhaps a `where`.
NodeId Parser::body(TokenKind separator) {
  const uint32_t first = mark();
  NodeId result = NodeId::None;
  if (!at(Bar)) {
    expect(separator, separator == Arrow ? Place::Pattern : Place::Parameters);
    result = expression();
  }
  const uint32_t begin = result == NodeId::None ? here().begin : beginOf(result);
  while (result == NodeId::None) {
    const uint32_t guard = advance().begin;
    const NodeId condition = expression();
    expect(separator, Place::Guard);
    const NodeId consequence = expression();
    const std::string_view spelled = tokens_.text(tree_[condition].span);
    if (!at(Bar) && (spelled == "otherwise" || spelled == "True")) {
      result = consequence;
      break;
    }
    push(node(NodeKind::Branch, reach(guard, consequence), {condition, consequence}, true));
    if (!at(Bar)) result = leaf(NodeKind::FallThrough, tree_[condition].span);
  }
  if (at(Where)) {
    const Nesting nesting(*this, phrases_);
    const uint32_t guardsEnd = mark();
    declarations();
    std::rotate(pending_.begin() + first, pending_.begin() + guardsEnd, pending_.end());
  }
  if (mark() == first) return result;
  push(result);
  return collect(NodeKind::Block, reach(begin, result), first);
}

// Each declaration of a `let` is a step of the block that the `let` is in.
void Parser::letSteps(size_t firstChain) {
  const uint32_t let = position_;
  const uint32_t first = mark();
  {
    const Nesting nesting(*this, phrases_);
    declarations();
  }
  const std::vector<NodeId> steps(pending_.begin() + first, pending_.end());
  pending_.resize(first);
  expectPartner(In, let);
  for (const NodeId step : steps) pushStep(firstChain, step, tokens_[let].span.begin);
}

}  // namespace parley
