#include "api/prelude.h"

#include "library/library.h"
#include "syntax/parse.h"

namespace parley {
namespace {

Prelude parsePrelude(Dialect dialect) {
  Prelude prelude;
  Diagnostics none;  // as the library's tests show
  const SourceFile& file = prelude.sources.add("library", std::string(preludeSource(dialect)), true);
  prelude.module = parseModule(file, dialect, prelude.names, prelude.tree, none);
  return prelude;
}

template <Dialect dialect>
const Prelude& parsedOnce() {
  static const Prelude prelude = parsePrelude(dialect);
  return prelude;
}

}  // namespace

const Prelude& preludeOf(Dialect dialect) {
  if (dialect == Dialect::FreeST2) return parsedOnce<Dialect::FreeST2>();
  return dialect == Dialect::FreeST3 ? parsedOnce<Dialect::FreeST3>() : parsedOnce<Dialect::FreeST5>();
}

}  // namespace parley
