// Operators, `let` and `if` are read with a stack of unfinished chains rather than by recursion, so a chain
// of any length costs no native stack and becomes one node.
#include "syntax/operators.h"

#include <fmt/format.h>

#include "source/limits.h"
#include "syntax/parser.h"
#include "syntax/spellings.h"

namespace parley {

using enum TokenKind;

NodeId Parser::expression() {
  const size_t firstChain = chains_.size();
  const uint32_t outerDepth = phrases_;
  NodeId operand = NodeId::None;
  for (;;) {
    prefixes(firstChain);
    operand = application();
    while (at(Colon) && isFreeST5()) {
      const NodeId typed = closeChains(firstChain, operand);
      advance();
      const NodeId stated = type();
      operand = node(NodeKind::Ascription, reach(beginOf(typed), stated), {typed, stated});
    }
    // An operator before `)` belongs to a section.
    if (!atOperator() || (ahead(1) == CloseRound && !at(Semicolon))) break;
    pushOperator(firstChain, operand);
  }
  phrases_ = outerDepth;
  return closeChains(firstChain, operand);
}

bool Parser::atOperator() const { return isOperator(kind_) || (at(Dot) && isFreeST5()); }

NodeId Parser::closeChains(size_t firstChain, NodeId last) {
  while (chains_.size() > firstChain) {
    const bool continuesBlock = chains_.size() > firstChain + 1 && chains_.back().kind == NodeKind::Block &&
                                chains_[chains_.size() - 2].kind == NodeKind::Block;
    if (continuesBlock) {
      chains_.pop_back();
    } else {
      last = closeChain(last);
    }
  }
  return last;
}

NodeId Parser::nestedExpression() {
  const Nesting nesting(*this, phrases_);
  return expression();
}

void Parser::prefixes(size_t firstChain) {
  for (uint32_t signs = 0;;) {
    if (at(Let) && isFreeST5()) {
      letSteps(firstChain);
    } else if (at(Let) || at(If)) {
      const NodeId step = at(Let) ? letStep() : branchStep();
      pushStep(firstChain, step, beginOf(step));
    } else if (at(Minus) || at(FloatMinus)) {
      checkOperatorDialect();
      const uint8_t outer = chains_.size() > firstChain ? chains_.back().level : 0;
      // In FreeST 2, `f $ -1; e` still ends the call at the `;`.
      const bool isFloat = at(FloatMinus);
      chains_.push_back({NodeKind::Negate, std::max(negationLevel, outer), isFloat, mark(), advance().begin});
      if ((++signs > 1 || outer > negationLevel) && ++phrases_ > limits::nesting) reportTooDeep();
    } else {
      return;
    }
  }
}

// A `let` or `if` takes in all that follows, so the blocks that wait for it become one.
void Parser::pushStep(size_t firstChain, NodeId step, uint32_t begin) {
  const auto isBlock = [&](size_t fromTop) {
    return chains_.size() >= firstChain + fromTop &&
           chains_[chains_.size() - fromTop].kind == NodeKind::Block;
  };
  if (isBlock(1) && isBlock(2)) chains_.pop_back();
  if (!isBlock(1)) chains_.push_back({NodeKind::Block, 1, false, mark(), begin});
  const bool isOperand = chains_.back().level != 0 && chains_.size() > firstChain + 1;
  if (isOperand && ++phrases_ > limits::nesting) reportTooDeep();
  chains_.back().level = 0;
  push(step);
}

void Parser::pushOperator(size_t firstChain, NodeId left) {
  checkOperatorDialect();
  const Fixity fixity = fixityOf(kind_, dialect_);
  const auto top = [&] { return chains_.size() > firstChain ? &chains_.back() : nullptr; };
  while (top() != nullptr &&
         (top()->level > fixity.level || (top()->level == fixity.level && top()->kind == NodeKind::Negate))) {
    left = closeChain(left);
  }
  if (at(Semicolon) && top() != nullptr && top()->level == 0) warnIfElseSeemsToEnd(left);
  const NodeKind kind = at(Semicolon)                             ? NodeKind::Block
                        : at(Dollar) || at(Ampersand) || at(Pipe) ? NodeKind::Pipeline
                                                                  : NodeKind::Operators;
  if (top() == nullptr || top()->level < fixity.level) {
    const bool groupsRight = kind != NodeKind::Block && fixity.grouping == Grouping::Right;
    chains_.push_back({kind, fixity.level, groupsRight, mark(), beginOf(left)});
  } else if (fixity.grouping == Grouping::None) {
    chainedComparison(left);
  }
  push(kind == NodeKind::Block ? node(NodeKind::Discard, tree_[left].span, {left}) : left);
  if (kind == NodeKind::Operators) {
    push(operatorName());
  } else {
    advance();
  }
}

NodeId Parser::closeChain(NodeId last) {
  const Chain chain = chains_.back();
  chains_.pop_back();
  if (chain.kind == NodeKind::Negate) return negation(chain, last);
  push(last);
  if (chain.kind == NodeKind::Pipeline && chain.flag)
    std::reverse(pending_.begin() + chain.firstItem, pending_.end());
  const Span span{chain.begin, std::max(chain.begin, tree_[last].span.end)};
  return collect(chain.kind, span, chain.firstItem, chain.flag && chain.kind == NodeKind::Operators);
}

NodeId Parser::negation(const Chain& chain, NodeId operand) {
  Node& number = tree_[operand];
  const Span span{chain.begin, number.span.end};
  if (!number.bracketed && number.kind == NodeKind::IntLiteral && !chain.flag) {
    number.payload = 0 - number.payload;
  } else if (!number.bracketed && number.kind == NodeKind::FloatLiteral) {
    number.payload ^= uint64_t{1} << 63U;
  } else {
    return node(NodeKind::Negate, span, {operand}, chain.flag);
  }
  number.span = span;
  return operand;
}

NodeId Parser::operatorName() {
  const NodeKind kind = at(Cons) ? NodeKind::UpperName : NodeKind::Name;
  const Symbol name =
      names_.intern(tokens_.text(position_).ends_with('\'') ? tokens_.text(position_)
                                                            : spellingOf(at(Ampersand) ? Pipe : kind_));
  return leaf(kind, advance(), name);
}

NodeId Parser::letStep() {
  const uint32_t let = position_;
  const uint32_t begin = advance().begin;
  const NodeId bound = letPattern();
  expect(Equals, Place::Let);
  const NodeId value = nestedExpression();
  const Span span = reach(begin, value);
  expectPartner(In, let);
  return node(NodeKind::Let, span, {bound, value});
}

NodeId Parser::branchStep() {
  const uint32_t keyword = position_;
  const uint32_t begin = advance().begin;
  const NodeId condition = nestedExpression();
  expectPartner(Then, keyword);
  const NodeId consequence = nestedExpression();
  const Span span = reach(begin, consequence);
  expectPartner(Else, keyword);
  return node(NodeKind::Branch, span, {condition, consequence});
}

void Parser::checkOperatorDialect() {
  if (at(isFreeST2() ? Pipe : Ampersand)) {
    if (ahead(1) != OpenCurly) otherSpelling(here(), "pipe", isFreeST2() ? "&" : "|>");
  } else if (isFreeST5() && at(Join)) {
    otherSpelling(here(), "way to join strings", "++");
  } else if (isFreeST2() && isFreeST3Operator(kind_)) {
    onlyInFreeST3(here(), at(Cons) || at(Append) ? "Lists"
                          : at(Join)             ? "Operators on strings"
                                                 : "Floating-point numbers");
  }
}

// At the `;` after `step`, which may be the first of an `else`.
void Parser::warnIfElseSeemsToEnd(NodeId step) {
  const Node& branch = tree_[pending_.back()];
  if (branch.kind != NodeKind::Branch || ahead(1) == End || !tokens_[position_ + 1].startsLine) return;
  const std::string_view between = tokens_.text({branch.span.end, std::max(branch.span.end, beginOf(step))});
  const size_t keyword = between.rfind("else");
  // An `else` at the end of its line is a well-known way to go on without indenting.
  if (keyword == std::string_view::npos || between.find('\n', keyword) != std::string_view::npos) return;
  const SourceFile& file = tokens_.file();
  const size_t indentation = file.line(file.position(branch.span.begin).line).find_first_not_of(" \t");
  if (tokens_.column(position_ + 1) > indentation + 1) return;
  const uint32_t begin = branch.span.end + static_cast<uint32_t>(keyword);
  warn(Code::MisleadingIndentation, tokens_[position_ + 1].span,
       "This step is part of the `else` above it, though it is not indented so.")
      .label({begin, begin + 4}, "this takes in all that follows")
      .note("To take the step either way, put the whole `if` in brackets. Otherwise indent the step.");
}

}  // namespace parley
