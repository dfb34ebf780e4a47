// The grammar: a recursive-descent parser that reads one declaration at a time. Its rules are in grammar/;
// a rule whose name ends in a digit is the form that it takes in that dialect.
//
// It alone decides whether a text is well formed, and it guesses nothing: where the text does not fit, it
// calls a function that refuses it. Only a text that it has refused is read again by slips/slips.h, which
// overrides those functions, and some rules, to say what was meant and to read on.
//
// There are three ways to meet a mistake. `mend` reports one whose meaning is plain and reads on as if it
// were right. `complain` reports one and keeps quiet for the rest of the declaration. `stop` makes the
// declaration seem to end here, so that every rule returns what it has, with Error nodes for the rest.
#pragma once

#include <initializer_list>
#include <optional>
#include <string>
#include <unordered_map>
#include <unordered_set>
#include <utility>
#include <vector>

#include "source/dialect.h"
#include "syntax/lexer.h"
#include "syntax/tree.h"

namespace parley {

class Parser {
 public:
  Parser(const Tokens& tokens, Dialect dialect, Names& names, Tree& tree, Diagnostics& diagnostics);
  Parser(const Parser&) = delete;
  Parser& operator=(const Parser&) = delete;
  virtual ~Parser() = default;

  NodeId module();
  NodeId loneType();
  NodeId loneExpression();
  // Reads only these declarations.
  void declarationsFrom(uint32_t begin, uint32_t end);
  // The token at which the text first broke a rule.
  std::optional<uint32_t> refusedAt() const { return refusedAt_; }

 protected:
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

  // A block of FreeST 5's layout, by its tokens. The file itself has column 0, as its items are ranges.
  struct Block {
    uint32_t keyword = 0;
    uint32_t column = 0;
    uint32_t item = 0;  // the one being read
  };

  // What the names of a FreeST 3 file are, as far as the grammar must know.
  struct Vocabulary {
    std::unordered_set<std::string_view> typeVariables;
    std::unordered_set<std::string_view> valueWords;         // constructors, and types that are no sessions
    std::unordered_map<std::string_view, uint32_t> boundAt;  // a variable's last declaration
    uint32_t nodesSeen = 0;
  };

  enum class Labels : uint8_t { Upper, Lower };
  enum class Naming : uint8_t { Variable, Parameter, TypeVariable, Type, Constructor, Label, Field };
  // Where a symbol is expected, mostly by what stands before it.
  enum class Place : uint8_t {
    ModuleHeader,
    TypeHead,
    DataHead,
    Constructors,
    Signature,
    SignatureEnd,
    ClauseHead,
    Parameters,
    Pattern,
    Guard,
    Otherwise,
    Label,
    VariantEnd,
    Rec,
    Forall,
    Parameter,
    Lambda,
    TypeLambda,
    Let,
    Arms,
    BracketedPattern,
    // FreeST 5 only
    Block,
    FileColumn,
    Include,
    KindSignatureEnd,
    KindedBinder,
    TypeVariables,
    Void,
    Pack,
    ChoicePattern,
    ReceivePattern
  };
  using Rule = NodeId (Parser::*)();

  // parser.cpp: the cursor and the tree
  void enter(TokenRange range);
  bool at(TokenKind kind) const { return kind_ == kind; }
  bool atWord(std::string_view word) const { return at(TokenKind::Lower) && tokens_.text(position_) == word; }
  TokenKind ahead(uint32_t count) const {
    const bool isInside = position_ + count < end_ && (block_.column == 0 || isInItem(count));
    return isInside ? tokens_.kind(position_ + count) : TokenKind::End;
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
  bool isFreeST2() const { return dialect_ == Dialect::FreeST2; }
  bool isFreeST3() const { return dialect_ == Dialect::FreeST3; }
  bool isFreeST5() const { return dialect_ == Dialect::FreeST5; }
  bool followsPrime() const { return tokens_.text(previous()) == "]'"; }
  Symbol nameAt(uint32_t index);
  NodeId leaf(NodeKind kind, Span span, Symbol name = Symbol::None);
  NodeId takeName(NodeKind kind);
  NodeId node(NodeKind kind, Span span, std::initializer_list<NodeId> children, bool flag = false);
  uint32_t mark() const { return static_cast<uint32_t>(pending_.size()); }
  void push(NodeId item) { pending_.push_back(item); }
  NodeId pop() {
    const NodeId item = pending_.back();
    pending_.pop_back();
    return item;
  }
  // Makes a node of the items pushed since `first`.
  NodeId collect(NodeKind kind, Span span, uint32_t first, bool flag = false);
  uint32_t beginOf(NodeId id) const { return tree_[id].span.begin; }
  Span reach(uint32_t begin, NodeId last) const { return cover(since(begin), tree_[last].span.finish()); }
  NodeId wrapInBinders(NodeKind kind, uint32_t begin, uint32_t firstBinder, NodeId body);
  NodeId groupOrTuple(NodeKind tuple, uint32_t opener, uint32_t first, Rule item);
  void fields(Labels labels, TokenKind separator, Rule value, TokenKind closer);
  void reportDuplicateLabels(uint32_t first);
  Diagnostic& warn(Code code, Span span, std::string message);
  Diagnostic& mend(Code code, Span span, std::string message);
  Diagnostic& complain(Code code, Span span, std::string message);
  void refuse();
  void reportTooDeep();
  bool isTooDeepSince(uint32_t firstNode);

  // grammar/declarations.cpp
  virtual uint32_t declarationAt(uint32_t begin);
  virtual void declaration();
  void moduleHeader();
  Symbol moduleName();
  void typeDeclaration();
  void dataDeclaration();
  virtual bool atSignature() const;
  void signature();
  bool atBracketedOperator() const;
  NodeId valueBinder();
  void clause();
  NodeId rightHandSide(TokenKind separator);
  virtual NodeId declaredType() { return kindedBinder(); }
  // Whether the declaration being read is one of the file, or of a `mutual` there.
  bool isOutermost() const { return phrases_ == 0; }
  void endDeclaration() {
    if (isOutermost()) expectEnd();
  }

  // grammar/types.cpp
  NodeId type();
  NodeId functionFrom(NodeId parameter);
  NodeId sequenceFrom(NodeId head);
  virtual NodeId prefixedType();
  virtual NodeId atomicType();
  NodeId quantifiedType(Rule body);
  NodeId parameterType();
  NodeId labelledType(NodeKind kind, TokenKind closer);
  NodeId sharedType();
  virtual bool atType() const;
  virtual bool atArrow() const;
  virtual NodeId arrow();
  virtual bool atNextStep() const { return at(TokenKind::Semicolon); }
  NodeId kindedBinder();
  NodeId kindName();
  bool spellsKind(uint32_t index) const;

  // grammar/operators.cpp
  NodeId expression();
  NodeId nestedExpression();
  void prefixes(size_t firstChain);
  void pushStep(size_t firstChain, NodeId step, uint32_t begin);
  virtual bool atOperator() const;
  NodeId closeChains(size_t firstChain, NodeId last);
  void pushOperator(size_t firstChain, NodeId left);
  NodeId closeChain(NodeId last);
  NodeId negation(const Chain& chain, NodeId operand);
  NodeId operatorName();
  NodeId letStep();
  NodeId branchStep();
  void checkOperatorDialect();
  void warnIfElseSeemsToEnd(NodeId step);

  // grammar/expressions.cpp
  NodeId application();
  virtual bool atArgument() const;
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

  // grammar/literals.cpp
  NodeId number();
  NodeId quotedLiteral();

  // grammar/patterns.cpp
  virtual NodeId pattern();
  virtual NodeId atomicPattern();
  NodeId plainPattern();
  NodeId constructorPattern();
  NodeId consFrom(NodeId head);
  NodeId listPattern();
  NodeId consPattern(Span operatorSpan, NodeId head, NodeId tail);
  virtual NodeId letPattern();
  bool atPattern() const;
  void requirePlainInFreeST2(NodeId pattern);

  // grammar/type_arguments.cpp
  NodeId typeArgument3();
  const Vocabulary& vocabulary();
  bool isSessionStep(NodeId type);
  bool continuesType(uint32_t index);

  // grammar/freest5/declarations.cpp
  bool isInItem(uint32_t count) const;
  void block(void (Parser::*item)());
  void declarations();
  void gatherFunctions(uint32_t first, uint32_t blockEnd);
  void declaration5();
  void include();
  void typeDeclaration5();
  void typeParameters();
  void definition(bool isInMutual);
  NodeId body(TokenKind separator);
  void letSteps(size_t firstChain);

  // grammar/freest5/types.cpp
  uint32_t endOfMultiplicity(uint32_t index) const;
  bool multiplicity();
  bool atArrow5() const;
  bool atOlderArrow() const;
  NodeId arrow5();
  NodeId kind();
  NodeId atomicKind();
  NodeId typeBinder();
  NodeId bindingType(NodeKind kind);
  NodeId appliedType();
  bool atType5() const;
  NodeId atomicType5();
  NodeId bracketedType();

  // grammar/freest5/expressions.cpp
  void argument5();
  NodeId typeArgument5();
  NodeId pack(uint32_t opener);
  NodeId lambda5();
  virtual void lambdaParameter();
  NodeId case5();
  virtual void arm5();

  // grammar/freest5/patterns.cpp
  bool atAsPattern() const {
    return at(TokenKind::Lower) && ahead(1) == TokenKind::At && tokens_.touchesNext(position_);
  }
  NodeId parameter();
  NodeId pattern5();
  NodeId appliedPattern();
  NodeId sessionPattern();
  NodeId atomicPattern5();

  // What the rules demand
  bool expect(TokenKind kind, Place place) { return accept(kind) || lacks(kind, place); }
  static bool isUpper(Naming naming) { return naming >= Naming::Type && naming <= Naming::Label; }
  bool expectName(Naming naming) {
    return at(isUpper(naming) ? TokenKind::Upper : TokenKind::Lower) || lacksName(naming);
  }
  void expectCloser(uint32_t opener);
  // `in` for the `let` at `first`, `then` and `else` for `if`, `of` for `case`, `with` for `match`.
  void expectPartner(TokenKind keyword, uint32_t first) {
    if (!accept(keyword)) lacksPartner(keyword, first);
  }
  void expectEnd() {
    if (!at(TokenKind::End)) lacksEnd();
  }
  // After an item of a list in brackets: whether another follows.
  virtual bool anotherItem(TokenKind /*closer*/) { return accept(TokenKind::Comma); }

  // Where the text does not fit. Those that return a bool tell whether to read on as if it did.
  virtual bool goesOn() const { return !refusedAt_; }
  virtual void expected(std::string_view /*what*/) { refuse(); }
  virtual NodeId missing(std::string_view /*what*/) { return refuse(), leaf(NodeKind::Error, gap()); }
  virtual bool lacks(TokenKind /*kind*/, Place /*place*/) { return refuse(), false; }
  virtual bool lacksName(Naming /*naming*/) { return refuse(), false; }
  virtual void lacksPartner(TokenKind /*keyword*/, uint32_t /*first*/) { refuse(); }
  virtual void lacksEnd() { refuse(); }
  virtual void lacksArmEnd(uint32_t /*armStart*/) { refuse(); }
  virtual NodeId selectionWithoutLabel(Span /*keyword*/) { return missing("a label"); }
  virtual void unknownKind(Span /*span*/) { refuse(); }
  virtual void chainedComparison(NodeId /*middle*/) { refuse(); }
  virtual void otherSpelling(Span /*span*/, std::string_view /*what*/, const std::string& /*ours*/) {
    refuse();
  }
  virtual void onlyInFreeST3(Span /*span*/, std::string_view /*what*/, std::string_view /*advice*/) {
    refuse();
  }
  void onlyInFreeST3(Span span, std::string_view what) { onlyInFreeST3(span, what, {}); }
  virtual void otherTypeArguments(uint32_t /*first*/) { refuse(); }
  virtual NodeId otherChannelCreation() { return missing("a type"); }
  virtual void lacksKind(uint32_t /*start*/) { refuse(); }
  virtual void abandonDeclaration() { refuse(); }

  Diagnostics& diagnostics_;
  const Tokens& tokens_;
  Dialect dialect_;
  Names& names_;
  Tree& tree_;

  TokenRange range_;  // of the declaration
  Block block_;
  uint32_t position_ = 0;
  uint32_t end_ = 0;  // range_.end, or where the parser stopped
  TokenKind kind_ = TokenKind::End;
  bool hasError_ = false;  // in this declaration
  bool isQuiet_ = false;
  uint32_t errors_ = 0;
  uint32_t warnings_ = 0;
  Diagnostic unheard_{};
  std::optional<uint32_t> refusedAt_;
  bool declaresCollect_ = false;
  std::optional<Vocabulary> vocabulary_;
  std::optional<uint32_t> guardDepth_;  // of the brackets around the guard being read
  Symbol moduleName_ = Symbol::None;

  uint32_t brackets_ = 0;  // depth
  uint32_t phrases_ = 0;   // depth of what nests without brackets
  size_t regathered_ = 0;
  std::vector<NodeId> pending_;
  std::vector<Chain> chains_;
};

}  // namespace parley
