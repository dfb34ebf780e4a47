// Where the type after FreeST 3's `@` ends.
//
// It ends at `;` and at an arrow. Stored programs may go on without brackets, as in `new @!Int;Close ()`, so
// what can only be more of the type is still read as that, with a warning.
#include "syntax/parser.h"

namespace parley {

using enum TokenKind;

NodeId Parser::typeArgument3() {
  const uint32_t first = mark();
  push(prefixedType());
  const NodeId head = pending_.back();
  while (at(Semicolon) && isSessionStep(head) && continuesType(position_ + 1)) {
    advance();
    push(prefixedType());
  }
  NodeId result = mark() == first + 1
                      ? pop()
                      : collect(NodeKind::SequenceType, reach(beginOf(head), pending_.back()), first);
  if (guardDepth_ != brackets_) result = functionFrom(result);
  if (result == head || !isFreeST3()) return result;
  const Span span = tree_[result].span;
  warn(Code::UnbracketedTypeArgument, span, "This type argument needs brackets.")
      .note("FreeST ends the type after `@` at a `;` and at an arrow, so it refuses this.")
      .fix("Add the brackets", {{span.start(), "("}, {span.finish(), ")"}});
  return result;
}

const Parser::Vocabulary& Parser::vocabulary() {
  if (!vocabulary_) {
    Vocabulary& words = vocabulary_.emplace(Vocabulary{});
    words.valueWords = {"Int", "Bool", "Char", "String", "Float", "True", "False"};
    std::vector<std::string_view> synonyms;
    TokenKind declaration = End;
    TokenKind head = End;  // the symbol that ends the declaration's head
    bool binds = false;
    for (uint32_t index = 0; index < tokens_.endIndex(); ++index) {
      const TokenKind kind = tokens_.kind(index);
      const TokenKind before = tokens_.kind(index - 1);
      if (index == 0 || (tokens_[index].inFirstColumn && !isCloser(kind))) declaration = kind;
      binds = kind == Forall || kind == TypeLambda || (binds && kind != Dot && kind != FatArrow);
      // A signature binds its variables also without a `forall`.
      if (tokens_[index].inFirstColumn && !isCloser(kind)) head = End;
      if (head == End && (kind == Colon || kind == Equals || kind == Bar)) head = kind;
      if ((binds || head == Colon) && kind == Lower) words.typeVariables.insert(tokens_.text(index));
      if (before == Type) synonyms.push_back(tokens_.text(index));
      if (declaration == Data && (before == Data || before == Equals || before == Bar))
        words.valueWords.insert(tokens_.text(index));
    }
    for (const std::string_view name : synonyms) words.valueWords.erase(name);
  }
  for (uint32_t& next = vocabulary_->nodesSeen; next < tree_.size(); ++next) {
    const Node& seen = tree_[NodeId{next}];
    if (seen.kind == NodeKind::VariablePattern && seen.span.begin >= tokens_[range_.begin].span.begin)
      vocabulary_->boundAt[names_.text(seen.name)] = range_.begin;
  }
  return *vocabulary_;
}

// False if the type is plainly no session type.
bool Parser::isSessionStep(NodeId type) {
  const Node& step = tree_[type];
  if (step.kind == NodeKind::TypeName) return !vocabulary().valueWords.contains(names_.text(step.name));
  return step.kind != NodeKind::UnitType && step.kind != NodeKind::ListType &&
         step.kind != NodeKind::TupleType && step.kind != NodeKind::FunctionType;
}

// Whether a session type starts at this token, rather than an expression.
bool Parser::continuesType(uint32_t index) {
  const bool startsLine = tokens_[index].startsLine;
  while (tokens_.kind(index) == OpenRound) ++index;
  const TokenKind kind = index < end_ ? tokens_.kind(index) : End;
  if (kind == Plus || kind == Ampersand) return tokens_.kind(index + 1) == OpenCurly;
  if (kind == Star) return startsOnlyType(tokens_.kind(index + 1));
  if (kind != Upper && kind != Lower) return startsOnlyType(kind);
  const Vocabulary& words = vocabulary();
  const std::string_view word = tokens_.text(index);
  if (kind == Upper) return !words.valueWords.contains(word);
  if (!words.typeVariables.contains(word)) return false;
  // A name may be a variable of both sorts. It is then the next step if it is set off like one.
  const auto bound = words.boundAt.find(word);
  const bool isValueToo = bound != words.boundAt.end() && bound->second == range_.begin;
  return !isValueToo ||
         (!startsLine && (tokens_.touchesNext(index - 1) || !isOperator(tokens_.kind(index + 1))));
}

}  // namespace parley
