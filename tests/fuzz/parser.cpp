// Any bytes decode and parse, in each dialect, to a tree and diagnostics that lie within the text.
#include <algorithm>

#include "fuzz/fuzzing.h"
#include "source/decode.h"
#include "syntax/detect.h"
#include "syntax/parse.h"

using namespace parley;

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  Sources sources;
  const SourceFile& file = sources.add("a.fst", decode(fuzz::textOf(data, size)).text);
  fuzz::require(!decode(" " + file.text).legacyAt, "decoded text is UTF-8");
  leadOfFreeST5(Tokens(file, nullptr));
  for (const Dialect dialect : {Dialect::FreeST2, Dialect::FreeST3, Dialect::FreeST5}) {
    Names names;
    Tree tree;
    Diagnostics diagnostics;
    parseModule(file, dialect, names, tree, diagnostics);
    const bool hasError = std::any_of(diagnostics.begin(), diagnostics.end(), [](const Diagnostic& each) {
      return severityOf(each.code) == Severity::Error;
    });
    Diagnostics faults;
    const Tokens tokens(file, &faults, dialect);
    fuzz::require(!faults.empty() || hasError != isWellFormed(tokens, dialect),
                  "there are errors just if the grammar refuses the text");
    for (uint32_t index = 1; index < tree.size(); ++index) {
      const Node& node = tree[NodeId{index}];
      const bool isBroken = node.kind == NodeKind::Error || node.kind == NodeKind::Broken ||
                            ((node.kind == NodeKind::Clause || node.kind == NodeKind::Let) && node.flag);
      fuzz::require(!isBroken || !diagnostics.empty(), "whatever did not parse is reported");
      fuzz::requireWithinOneFile(node.span, sources);
      for (const NodeId child : tree.children(NodeId{index})) {
        fuzz::require(child != NodeId::None && indexOf(child) < index, "children come before their parent");
      }
    }
    if (dialect == Dialect::FreeST2) warnAboutGrouping(file, tree, names, diagnostics);
    parseType(file, dialect, names, tree, diagnostics);
    if (dialect == detectDialect(Tokens(file, nullptr)).value_or(Dialect::FreeST3))
      fuzz::requireWellFormed(diagnostics, sources);
  }
  return 0;
}
