// Every way in which the checker treats the dialects differently.
#pragma once

#include "source/dialect.h"
#include "source/kind.h"

namespace parley::check {

namespace kind {
inline constexpr Kind any{Sort::Top, Multiplicity::Linear};
inline constexpr Kind unrestricted{Sort::Top, Multiplicity::Unrestricted};
inline constexpr Kind session{Sort::Session, Multiplicity::Linear};
inline constexpr Kind channel{Sort::Absorbing, Multiplicity::Linear};
inline constexpr Kind shared{Sort::Absorbing, Multiplicity::Unrestricted};
}  // namespace kind

struct DialectRules {
  Kind unwrittenKind;  // of a type variable; where kinds are inferred, the one it starts from
  Kind payloadKind;
  bool infersKinds;
  bool quantifiesSignatures;  // a signature's free type variables get a forall
  bool hasAbsorbingKinds;
  bool hasTypeOperators;  // and with them arrow kinds, multiplicity variables and `Void`
  bool forallGuards;      // `rec a . forall b . a` is contractive
  bool functionsWiden;    // `->` is accepted where the linear arrow is expected
  bool forkTakesThunk;
  bool linearGlobalsMustBeUsed;
  bool isLenient;           // see leniency.h
  bool hasClauses;          // several for one function, with patterns on labels in them and in `case`
  bool hasVariants = true;  // and records
  bool hasFlatTuples = false;
  bool hasSessionPatterns = false;
  bool declaresInOrder = false;
  bool instantiatesByDefault = false;  // and abstracts, where a forall is expected
};

inline constexpr DialectRules freeST2Rules{
    .unwrittenKind = kind::unrestricted,
    .payloadKind = {Sort::Message, Multiplicity::Linear},
    .infersKinds = false,
    .quantifiesSignatures = false,
    .hasAbsorbingKinds = false,
    .hasTypeOperators = false,
    .forallGuards = false,
    .functionsWiden = false,
    .forkTakesThunk = false,
    .linearGlobalsMustBeUsed = false,
    .isLenient = true,
    .hasClauses = false,
};

inline constexpr DialectRules freeST3Rules{
    .unwrittenKind = kind::any,
    .payloadKind = kind::any,
    .infersKinds = true,
    .quantifiesSignatures = true,
    .hasAbsorbingKinds = true,
    .hasTypeOperators = false,
    .forallGuards = true,
    .functionsWiden = true,
    .forkTakesThunk = true,
    .linearGlobalsMustBeUsed = true,
    .isLenient = false,
    .hasClauses = true,
};

inline constexpr DialectRules freeST5Rules{
    .unwrittenKind = kind::any,
    .payloadKind = kind::any,
    .infersKinds = true,
    .quantifiesSignatures = true,
    .hasAbsorbingKinds = true,
    .hasTypeOperators = true,
    .forallGuards = true,
    .functionsWiden = false,
    .forkTakesThunk = true,
    .linearGlobalsMustBeUsed = true,
    .isLenient = false,
    .hasClauses = true,
    .hasVariants = false,
    .hasFlatTuples = true,
    .hasSessionPatterns = true,
    .declaresInOrder = true,
    .instantiatesByDefault = true,
};

inline const DialectRules& rulesOf(Dialect dialect) {
  if (dialect == Dialect::FreeST5) return freeST5Rules;
  return dialect == Dialect::FreeST2 ? freeST2Rules : freeST3Rules;
}

}  // namespace parley::check
