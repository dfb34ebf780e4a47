#pragma once

#include <cstdint>

#include "source/span.h"

namespace parley {

// FreeST 2 and 3 have the same tokens. Words that only one reserves (`new`, `module`) are Lower, and
// `-o`, `1S` and `*!` are two tokens each, for only the parser knows whether it is reading a type.
enum class TokenKind : uint8_t {
  End,      // of the file; the parser also sees it at the end of each declaration
  Invalid,  // already reported
  Lower,
  Upper,
  Wildcard,
  Int,
  Float,
  Char,
  String,

  Let,
  In,
  If,
  Then,
  Else,
  Case,
  Of,
  Match,
  With,
  Select,
  Type,
  Data,
  Rec,
  Forall,
  Dualof,
  // FreeST 5 only, which lacks `match`, `with`, `rec` and `dualof`. Its `select_` is a Select.
  Where,
  Mutual,
  Exists,
  Channel,
  SendType,
  ReceiveType,

  // Each opening bracket is followed by its partner. In FreeST 5, `]`, `::` and `++` take in a prime.
  OpenRound,
  CloseRound,
  OpenSquare,
  CloseSquare,
  OpenCurly,
  CloseCurly,

  Comma,
  Colon,
  Dot,
  Equals,
  Bar,
  At,
  Bang,
  Question,
  Backquote,
  Lambda,
  TypeLambda,
  FatArrow,
  Arrow,
  StarArrow,
  OneArrow,
  Lollipop,
  Hash,     // FreeST 5 only
  Include,  // FreeST 5 only: the whole pragma

  // Operators, from Semicolon to the end
  Semicolon,
  Dollar,
  Ampersand,
  Pipe,
  Or,
  And,
  Equal,
  NotEqual,
  Less,
  Greater,
  LessEqual,
  GreaterEqual,
  Plus,
  Minus,
  Star,
  Slash,
  Caret,
  // Not in FreeST 2, from Cons to the end
  Cons,
  Append,
  Join,
  FloatLess,
  FloatGreater,
  FloatLessEqual,
  FloatGreaterEqual,
  FloatPlus,
  FloatMinus,
  FloatStar,
  FloatSlash,
  FloatPower,
};

struct Token {
  TokenKind kind = TokenKind::End;
  bool startsLine = false;
  bool inFirstColumn = false;  // in FreeST 5, no further in than the file's first token
  bool isMended = false;       // holds a character that was reported, and is read as what was meant
  Span span;
};

inline bool isOperator(TokenKind kind) { return kind >= TokenKind::Semicolon; }
inline bool isFreeST3Operator(TokenKind kind) { return kind >= TokenKind::Cons; }
inline bool isKeyword(TokenKind kind) { return kind >= TokenKind::Let && kind <= TokenKind::ReceiveType; }
inline bool isLiteral(TokenKind kind) { return kind >= TokenKind::Int && kind <= TokenKind::String; }

inline bool isOpener(TokenKind kind) {
  return kind == TokenKind::OpenRound || kind == TokenKind::OpenSquare || kind == TokenKind::OpenCurly;
}

inline bool isCloser(TokenKind kind) {
  return kind == TokenKind::CloseRound || kind == TokenKind::CloseSquare || kind == TokenKind::CloseCurly;
}

inline TokenKind closerOf(TokenKind opener) {
  return static_cast<TokenKind>(static_cast<uint8_t>(opener) + 1);
}

inline TokenKind openerOf(TokenKind closer) {
  return static_cast<TokenKind>(static_cast<uint8_t>(closer) - 1);
}

// Whether the token is a keyword that starts an expression and cannot start an argument.
inline bool startsStep(TokenKind kind) {
  return kind == TokenKind::Let || kind == TokenKind::If || kind == TokenKind::Case ||
         kind == TokenKind::Match || kind == TokenKind::Select;
}

// Whether an expression, a type or a declaration can stop after this token.
inline bool canEndPhrase(TokenKind kind) {
  return (kind >= TokenKind::Invalid && kind <= TokenKind::String) || isCloser(kind);
}

// Whether the token starts a type and cannot start an expression.
inline bool startsOnlyType(TokenKind kind) {
  return kind == TokenKind::Bang || kind == TokenKind::Question || kind == TokenKind::Plus ||
         kind == TokenKind::Ampersand || kind == TokenKind::Rec || kind == TokenKind::Forall ||
         kind == TokenKind::Dualof;
}

// Whether the token starts a parameter of FreeST 5.
inline bool startsParameter(TokenKind kind) {
  return (kind >= TokenKind::Lower && kind <= TokenKind::String) || kind == TokenKind::OpenRound ||
         kind == TokenKind::OpenSquare || kind == TokenKind::At || kind == TokenKind::Hash;
}

// Whether the token starts a declaration or an arm of FreeST 5, rather than going on after their block.
inline bool canStartItem(TokenKind kind) {
  return startsParameter(kind) || kind == TokenKind::Mutual || kind == TokenKind::Type ||
         kind == TokenKind::Data || kind == TokenKind::Question || kind == TokenKind::Ampersand ||
         kind == TokenKind::Star || kind == TokenKind::Minus;
}

}  // namespace parley
