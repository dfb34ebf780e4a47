// A recursive-descent parser, one declaration at a time. Its parts are in parse_*.cpp, and the wording of its
// errors in slips.cpp and foreign.cpp.
//
// It has three ways to meet a mistake. `mend` reports one whose meaning is plain and reads on as if it were
// right. `complain` reports one and keeps quiet for the rest of the declaration. `stop` makes the declaration
// seem to end here, so that every rule returns what it has, with Error nodes for the rest.
#pragma once

#include <initializer_list>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "source/dialect.h"
#include "syntax/layout.h"
#include "syntax/lexer.h"
#include "syntax/tree.h"

namespace parley {

class Parser {
 public:
  Parser(Tokens tokens, Dialect dialect, Names& names, Tree& tree, Diagnostics& diagnostics);

  NodeId module();
  NodeId loneType();

 private:
  // Counts levels of nesting for as long as it lives.
  class Nesting {
   public:
    Nesting(Parser& parser, uint32_t& depth) : parser_(parser), depth_(depth), outer_(depth) { deepen(); }
    Nesting(const Nesting&) = delete;
    Nesting& operator=(const Nesting&) = delete;
    ~Nesting() { depth_ = outer_; }
    void deepen();

   private:
    Parser& parser_;
    uint32_t& depth_;
    uint32_t outer_;
  };

  // An unfinished run of operators of one level, or of block steps; its items are on `pending_`.
  struct Chain {
    NodeKind kind;
    uint8_t level;  // 0 after `in` or `else`, which reach as far as they can
    bool flag;
    uint32_t firstItem;
    uint32_t begin;
  };

  enum class Labels : uint8_t { Upper, Lower };
  enum class Naming : uint8_t { Variable, TypeVariable, Type, Constructor, Label, Field };
  using Rule = NodeId (Parser::*)();

  // parser.cpp: the cursor and the tree
  void enter(TokenRange range);
  bool at(TokenKind kind) const { return kind_ == kind; }
  bool atWord(std::string_view word) const { return at(TokenKind::Lower) && tokens_.text(position_) == word; }
  TokenKind ahead(uint32_t count) const {
    return position_ + count < end_ ? tokens_.kind(position_ + count) : TokenKind::End;
  }
  Span here() const { return tokens_[position_].span; }
  Span previous() const { return tokens_[std::max(position_, 1U) - 1].span; }
  Span since(uint32_t begin) const { return {begin, std::max(begin, previous().end)}; }
  // Where something is missing: from the token before to the one after.
  Span gap() const;
  Span advance() {
    if (!at(TokenKind::End)) ++position_;
    kind_ = ahead(0);
    return previous();
  }
  bool accept(TokenKind kind) { return at(kind) && (advance(), true); }
  void stop();
  bool isFreeST3() const { return dialect_ == Dialect::FreeST3; }
  Symbol nameAt(uint32_t index);
  NodeId leaf(NodeKind kind, Span span, Symbol name = Symbol::None);
  NodeId takeName(NodeKind kind);
  NodeId node(NodeKind kind, Span span, std::initializer_list<NodeId> children, bool flag = false);
  uint32_t mark() const { return static_cast<uint32_t>(pending_.size()); }
  void push(NodeId item) { pending_.push_back(item); }
  // Makes a node of the items pushed since `first`.
  NodeId collect(NodeKind kind, Span span, uint32_t first, bool flag = false);
  uint32_t beginOf(NodeId id) const { return tree_[id].span.begin; }
  Span reach(uint32_t begin, NodeId last) const { return cover(since(begin), tree_[last].span.finish()); }
  NodeId wrapInBinders(NodeKind kind, uint32_t begin, uint32_t firstBinder, NodeId body);
  NodeId groupOrTuple(NodeKind tuple, uint32_t opener, uint32_t first, Rule item);
  void fields(Labels labels, TokenKind separator, Rule value, TokenKind closer);
  void reportDuplicateLabels(uint32_t first);

  // parse_declarations.cpp
  void declarationsIn(TokenRange range);
  void declaration();
  void moduleHeader();
  Symbol moduleName();
  void typeDeclaration();
  void dataDeclaration();
  bool atSignature() const;
  void signature();
  NodeId valueBinder();
  void clause();
  NodeId rightHandSide(TokenKind separator);
  void pushBroken(TokenRange range);

  // parse_types.cpp
  NodeId type();
  NodeId sequenceFrom(NodeId head);
  NodeId prefixedType();
  NodeId atomicType();
  NodeId quantifiedType(Rule body);
  NodeId parameterType();
  NodeId labelledType(NodeKind kind, TokenKind closer);
  NodeId sharedType();
  bool atType() const;
  bool atArrow() const;
  NodeId arrow();
  NodeId kindedBinder(Naming naming);
  NodeId kindName();

  // parse_operators.cpp
  NodeId expression();
  NodeId nestedExpression();
  void prefixes(size_t firstChain);
  void pushStep(size_t firstChain, NodeId step);
  void pushOperator(size_t firstChain, NodeId left);
  NodeId closeChain(NodeId last);
  NodeId negation(const Chain& chain, NodeId operand);
  NodeId operatorName();
  NodeId letStep();
  NodeId branchStep();

  // parse_expressions.cpp
  NodeId application();
  bool atArgument() const;
  NodeId atom();
  NodeId bracketedExpression();
  NodeId list();
  void typeArguments();
  NodeId selection();
  NodeId channelCreation();
  NodeId lambda();
  NodeId typeLambda();
  NodeId caseAnalysis();
  NodeId arm();

  // parse_literals.cpp
  NodeId number();
  NodeId quotedLiteral();

  // parse_patterns.cpp
  NodeId pattern();
  NodeId atomicPattern();
  NodeId listPattern();
  NodeId consPattern(Span operatorSpan, NodeId head, NodeId tail);
  NodeId letPattern();
  bool atPattern() const;
  void requirePlainInFreeST2(NodeId pattern);

  // slips.cpp
  Diagnostic& warn(Code code, Span span, std::string message);
  Diagnostic& mend(Code code, Span span, std::string message);
  Diagnostic& complain(Code code, Span span, std::string message);
  Diagnostic& expected(std::string_view what);
  NodeId missing(std::string_view what);
  bool expect(TokenKind kind, std::string_view purpose);
  bool expectInstead(TokenKind kind, std::initializer_list<TokenKind> mistaken, std::string_view purpose);
  void expectCloser(uint32_t opener);
  void expectIn(uint32_t let);
  void expectPartner(TokenKind keyword, uint32_t first);
  void expectEnd();
  bool expectName(Naming naming);
  bool anotherItem(TokenKind closer);
  void reportIndentation(const std::vector<uint32_t>& lines);
  void reportIndentedDeclaration(uint32_t first);
  void reportMissingArmComma(uint32_t armStart);
  void warnIfElseSeemsToEnd(NodeId step);
  void reportTooDeep();
  bool isTooDeepSince(uint32_t firstNode);
  std::string describeToken() const;
  Diagnostic& insertMissing(std::string_view symbol, uint32_t before, std::string message);

  // foreign.cpp: the other dialect, and habits from other languages
  void otherSpelling(Span span, std::string_view what, const std::string& ours);
  void onlyInFreeST3(Span span, std::string_view what, std::string_view advice = {});
  void checkOperatorDialect();
  void bracketedTypeArgumentsInFreeST3(uint32_t first);
  void reportChainedComparison(NodeId middle);
  void explainElseIf(uint32_t first);
  bool explainForeignToken();
  bool explainForeignDeclaration();

  Diagnostics& diagnostics_;
  Tokens tokens_;
  Dialect dialect_;
  Names& names_;
  Tree& tree_;

  TokenRange range_;  // of the declaration
  uint32_t position_ = 0;
  uint32_t end_ = 0;  // range_.end, or where the parser stopped
  TokenKind kind_ = TokenKind::End;
  bool hasError_ = false;  // in this declaration
  bool isQuiet_ = false;
  uint32_t errors_ = 0;
  uint32_t warnings_ = 0;
  Diagnostic unheard_{};
  std::optional<uint32_t> indentedDeclaration_;  // found in what was taken for this one
  std::optional<size_t> dedentError_;            // index of the error that gathers those lines
  bool declaresCollect_ = false;
  std::set<Symbol> dataWithParameters_;  // each has had its error, which covers its uses
  Symbol moduleName_ = Symbol::None;

  uint32_t brackets_ = 0;  // depth
  uint32_t phrases_ = 0;   // depth of what nests without brackets
  size_t regathered_ = 0;
  std::vector<NodeId> pending_;
  std::vector<Chain> chains_;
};

}  // namespace parley
