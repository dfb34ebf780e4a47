// The second reading of a text that the grammar has refused. It follows the same rules, but guesses what was
// meant, so that one mistake gives one error, with a fix, and the rest of the text still has a tree. The
// verdict has been given by then (parse.cpp), so no guess can change it.
#pragma once

#include <set>

#include "syntax/parser.h"
#include "syntax/slips/shapes.h"

namespace parley {

class Slips final : public Parser {
 public:
  using Parser::Parser;

 private:
  bool goesOn() const override { return true; }

  // symbols.cpp
  void expected(std::string_view what) override { reportExpected(what); }
  NodeId missing(std::string_view what) override;
  bool lacks(TokenKind kind, Place place) override;
  bool lacksName(Naming naming) override;
  void lacksPartner(TokenKind keyword, uint32_t first) override;
  bool anotherItem(TokenKind closer) override;
  Diagnostic& reportExpected(std::string_view what);
  std::string describeToken() const;
  bool lacksSymbol(TokenKind kind, std::string_view purpose);
  bool replaceSymbol(TokenKind kind, std::string_view purpose);
  Diagnostic& insertMissing(std::string_view symbol, uint32_t before, std::string message);
  void lacksIn(uint32_t let);

  // declarations.cpp
  uint32_t declarationAt(uint32_t begin) override;
  void declaration() override;
  bool atSignature() const override;
  NodeId declaredType() override;
  void lacksEnd() override;
  void abandonDeclaration() override;
  uint32_t itemStart() const { return block_.column > 0 ? block_.item : range_.begin; }
  void pushBroken(TokenRange range);
  bool lacksBody();
  void declarationsIn(TokenRange range);
  void lacksSignatureEnd();
  void reportIndentation(const std::vector<uint32_t>& lines);
  void reportIndentedDeclaration(uint32_t first);

  // phrases.cpp
  bool atNextStep() const override;
  NodeId atomicType() override;
  void unknownKind(Span span) override;
  bool atArgument() const override;
  NodeId selectionWithoutLabel(Span keyword) override;
  void lacksArmEnd(uint32_t armStart) override;
  NodeId pattern() override;
  NodeId atomicPattern() override;
  NodeId letPattern() override;
  bool lacksParameterType();
  void explainBracketedPattern();

  // dialects.cpp
  void otherSpelling(Span span, std::string_view what, const std::string& ours) override;
  void onlyInFreeST3(Span span, std::string_view what, std::string_view advice) override;
  void otherTypeArguments(uint32_t first) override;
  NodeId otherChannelCreation() override;

  // foreign.cpp
  void chainedComparison(NodeId middle) override;
  void explainElseIf(uint32_t first);
  void explainDataParameters();
  bool explainForeignToken();
  void explainBackquotes();
  bool explainForeignDeclaration();
  bool atLoneExpression() const;

  // freest5.cpp
  void lacksKind(uint32_t start) override;
  bool atArrow() const override;
  NodeId arrow() override;
  bool atType() const override;
  NodeId prefixedType() override;
  void lambdaParameter() override;
  std::string lineBreak() const;
  bool lacks5(TokenKind kind, Place place);
  NodeId bareDual();
  void explainDataKind();
  void explainTypeLambda();
  bool explainLongerTypeArgument();
  bool explainBareParameter();
  bool explainDeclaration5();
  bool explainToken5();

  // items.cpp
  void arm5() override;
  void explainBars();
  bool explainSeparator();
  void explainBraces(std::optional<uint32_t> match);
  void mutualItem();
  bool atOperator() const override;
  void lacksIn5(uint32_t let);

  std::optional<uint32_t> indentedDeclaration_;  // found in what was taken for this one
  std::optional<uint32_t> mendedArrow_;          // the fix of its lambda's parameter takes it in
  std::optional<size_t> dedentError_;            // index of the error that gathers those lines
  std::set<Symbol> dataWithParameters_;          // each has had its error, which covers its uses
};

}  // namespace parley
