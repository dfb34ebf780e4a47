#include "syntax/parser.h"

#include <fmt/format.h>

#include "source/limits.h"
#include "source/sorting.h"
#include "syntax/slips/lookalikes.h"
#include "syntax/spellings.h"

namespace parley {

using enum TokenKind;

Parser::Parser(const Tokens& tokens, Dialect dialect, Names& names, Tree& tree, Diagnostics& diagnostics)
    : diagnostics_(diagnostics), tokens_(tokens), dialect_(dialect), names_(names), tree_(tree) {}

NodeId Parser::loneType() {
  enter({0, tokens_.endIndex()});
  const NodeId result = type();
  if (!at(End)) expected("the end of the type");
  return hasError_ ? leaf(NodeKind::Error, tokens_.file().span()) : result;
}

NodeId Parser::loneExpression() {
  enter({0, tokens_.endIndex()});
  const NodeId result = expression();
  if (!at(End)) expected("the end of the expression");
  return hasError_ ? leaf(NodeKind::Error, tokens_.file().span()) : result;
}

void Parser::Nesting::deepen() {
  if (++depth_ > limits::nesting) parser_.reportTooDeep();
}

void Parser::enter(TokenRange range) {
  range_ = range;
  position_ = range.begin;
  end_ = range.end;
  kind_ = ahead(0);
  hasError_ = isQuiet_ = false;
}

void Parser::stop() {
  end_ = position_;
  kind_ = End;
  hasError_ = isQuiet_ = true;
}

Span Parser::gap() const {
  const uint32_t begin = position_ == 0 ? here().begin : previous().end;
  // The next declaration's first column is not part of this one.
  const bool isLast = position_ >= range_.end && position_ < tokens_.endIndex();
  if (!isLast) return {begin, here().begin};
  const size_t lineEnd = tokens_.text({begin, here().begin}).rfind('\n');
  return {begin, begin + (lineEnd == std::string_view::npos ? 0 : static_cast<uint32_t>(lineEnd))};
}

Symbol Parser::nameAt(uint32_t index) {
  const std::string_view text = tokens_.text(index);
  if (!tokens_[index].isMended) return names_.intern(text);
  hasError_ = true;
  return names_.intern(withoutLookalikes(text));
}

NodeId Parser::leaf(NodeKind kind, Span span, Symbol name) {
  return tree_.add({.kind = kind, .name = name, .span = span}, {});
}

NodeId Parser::takeName(NodeKind kind) {
  const Symbol name = nameAt(position_);
  return leaf(kind, advance(), name);
}

NodeId Parser::node(NodeKind kind, Span span, std::initializer_list<NodeId> children, bool flag) {
  return tree_.add({.kind = kind, .flag = flag, .span = span}, {children.begin(), children.size()});
}

NodeId Parser::collect(NodeKind kind, Span span, uint32_t first, bool flag) {
  const NodeId id = tree_.add({.kind = kind, .flag = flag, .span = span}, std::span(pending_).subspan(first));
  pending_.resize(first);
  return id;
}

NodeId Parser::wrapInBinders(NodeKind kind, uint32_t begin, uint32_t firstBinder, NodeId body) {
  for (; mark() > firstBinder; pending_.pop_back()) {
    const NodeId binder = pending_.back();
    body = node(kind, reach(mark() == firstBinder + 1 ? begin : beginOf(binder), body), {binder, body});
  }
  return body;
}

// Reads on from the first item in round brackets, which has been pushed at `first`.
NodeId Parser::groupOrTuple(NodeKind tuple, uint32_t opener, uint32_t first, Rule item) {
  while (accept(Comma)) push((this->*item)());
  expectCloser(opener);
  const Span span = reach(tokens_[opener].span.begin, pending_.back());
  if (mark() > first + 1) return collect(tuple, span, first);
  const NodeId inner = pop();
  tree_[inner].bracketed = true;
  tree_[inner].span = span;
  return inner;
}

// Pushes the Fields between the bracket at the cursor and its partner. They have no value if there is no
// rule.
void Parser::fields(Labels labels, TokenKind separator, Rule value, TokenKind closer) {
  const Nesting nesting(*this, brackets_);
  const uint32_t opener = position_;
  const uint32_t first = mark();
  advance();
  do {
    if (!expectName(labels == Labels::Upper ? Naming::Label : Naming::Field)) break;
    const Symbol name = nameAt(position_);
    const Span label = advance();
    if (value != nullptr) expect(separator, Place::Label);
    push(value != nullptr ? node(NodeKind::Field, label, {(this->*value)()}) : leaf(NodeKind::Field, label));
    tree_[pending_.back()].name = name;
  } while (anotherItem(closer));
  if (closer == Greater) {
    expect(Greater, Place::VariantEnd);
  } else {
    expectCloser(opener);
  }
  reportDuplicateLabels(first);
}

void Parser::reportDuplicateLabels(uint32_t first) {
  if (mark() - first < 2) return;
  std::vector<NodeId> byName(pending_.begin() + first, pending_.end());
  sortStably(byName,
             [&](NodeId a, NodeId b) { return std::pair(tree_[a].name, a) < std::pair(tree_[b].name, b); });
  bool found = false;
  for (size_t i = 1, original = 0; i < byName.size(); ++i) {
    Node& field = tree_[byName[i]];
    if (field.name != tree_[byName[original]].name) {
      original = i;
      continue;
    }
    mend(Code::DuplicateLabel, field.span,
         fmt::format("The label `{}` stands twice.", names_.text(field.name)))
        .label(tree_[byName[original]].span, "first here");
    field.kind = NodeKind::Error;
    found = true;
  }
  if (!found) return;
  const auto isRepeat = [&](NodeId id) { return tree_[id].kind == NodeKind::Error; };
  pending_.erase(std::remove_if(pending_.begin() + first, pending_.end(), isRepeat), pending_.end());
}

Diagnostic& Parser::warn(Code code, Span span, std::string message) {
  if (isQuiet_ || ++warnings_ > limits::syntaxErrors) return unheard_ = {};
  return report(diagnostics_, code, span, std::move(message));
}

Diagnostic& Parser::mend(Code code, Span span, std::string message) {
  hasError_ = true;
  if (!refusedAt_) refusedAt_ = position_;
  if (isQuiet_ || ++errors_ > limits::syntaxErrors) return unheard_ = {};
  return report(diagnostics_, code, span, std::move(message));
}

Diagnostic& Parser::complain(Code code, Span span, std::string message) {
  // The lexer has spoken for a token that it could not read.
  isQuiet_ = isQuiet_ || at(Invalid);
  Diagnostic& error = mend(code, span, std::move(message));
  isQuiet_ = true;
  return error;
}

// Whether the expressions among the nodes added since `firstNode` lie too deep inside one another.
bool Parser::isTooDeepSince(uint32_t firstNode) {
  if (tree_.size() - firstNode <= limits::expressionDepth) return false;
  std::vector<uint16_t> heights(tree_.size() - firstNode);
  for (uint32_t index = firstNode; index < tree_.size(); ++index) {
    const Node& node = tree_[NodeId{index}];
    uint16_t& height = heights[index - firstNode];
    for (const NodeId child : tree_.children(NodeId{index}))
      height = std::max(height, heights[indexOf(child) - firstNode]);
    const bool isExpression =
        (node.kind >= NodeKind::IntLiteral && node.kind <= NodeKind::Block && node.kind != NodeKind::Arm) ||
        node.kind == NodeKind::Pack || node.kind == NodeKind::Function;
    if (!isExpression || ++height <= limits::expressionDepth) continue;
    complain(Code::NestingTooDeep, node.span,
             fmt::format("This expression has parts more than {} levels deep, which is the limit.",
                         limits::expressionDepth))
        .note("Give an inner part a name of its own.");
    return true;
  }
  return false;
}

void Parser::reportTooDeep() {
  complain(Code::NestingTooDeep, at(End) ? previous() : here(),
           fmt::format("This is nested more than {} levels deep, which is the limit.", limits::nesting))
      .note("Give an inner part a name of its own.");
  stop();
}

void Parser::refuse() {
  if (!refusedAt_) refusedAt_ = position_;
  stop();
}

void Parser::expectCloser(uint32_t opener) {
  const TokenKind closer = closerOf(tokens_.kind(opener));
  if (!accept(closer)) expected(fmt::format("`{}`", spellingOf(closer)));
}

}  // namespace parley
