// Mutates a program by its syntax tree, so that most results parse and many check.
#pragma once

#include <cstring>
#include <random>

#include "fuzz/fuzzing.h"
#include "source/decode.h"
#include "syntax/detect.h"
#include "syntax/parse.h"

extern "C" size_t LLVMFuzzerMutate(uint8_t* data, size_t size, size_t largest);

namespace parley::fuzz {

class Mutator {
 public:
  Mutator(std::string_view bytes, unsigned seed)
      : file_(sources_.add("", decode(bytes).text)), random_(seed) {
    Diagnostics ignored;
    const Tokens tokens(file_, nullptr);
    dialect_ =
        leadOfFreeST5(tokens) > 0 ? Dialect::FreeST5 : detectDialect(tokens).value_or(Dialect::FreeST2);
    parseModule(file_, dialect_, names_, tree_, ignored);
  }

  std::string mutant() {
    const Node& target = anyNode();
    const Node& donor = nodeLike(target);
    const std::string own(sources_.text(target.span));
    const std::string other(sources_.text(donor.span));
    Fix change{"", {{target.span, other}}};
    if (const size_t way = below(4); way == 0) {
      change.edits.push_back({donor.span, own});
    } else if (way > 1) {
      change.edits[0].text = rewritten(target.kind, own, other);
    }
    return applyFix(change, file_.text, 0);
  }

 private:
  enum class Category : uint8_t { Declaration, Type, Expression, Step, Pattern };

  static Category categoryOf(NodeKind kind) {
    if (kind >= NodeKind::VariablePattern) return Category::Pattern;
    if (kind >= NodeKind::Let && kind <= NodeKind::Branch) return Category::Step;
    if (kind >= NodeKind::IntLiteral) return Category::Expression;
    return kind >= NodeKind::TypeName ? Category::Type : Category::Declaration;
  }

  size_t below(size_t bound) { return random_() % bound; }
  const Node& anyNode() { return tree_[static_cast<NodeId>(below(tree_.size()))]; }

  const Node& nodeLike(const Node& node) {
    const bool sameKind = below(2) == 0;
    for (int attempt = 0; attempt < 40; ++attempt) {
      const Node& other = anyNode();
      if (sameKind ? other.kind == node.kind : categoryOf(other.kind) == categoryOf(node.kind)) return other;
    }
    return node;
  }

  // In a form, `#` is the node's own text and `%` that of another like it.
  std::string filled(std::initializer_list<std::string_view> forms, const std::string& own,
                     const std::string& other) {
    std::string text;
    for (const char byte : forms.begin()[below(forms.size())])
      text += byte == '#' ? own : byte == '%' ? other : std::string(1, byte);
    return text;
  }

  // Nothing where the forms of the older dialects serve.
  std::optional<std::string> rewrittenInFreeST5(NodeKind kind, const std::string& own,
                                                const std::string& other) {
    if (kind == NodeKind::Arrow) return filled({"->", "-1->", "-m->"}, own, other);
    if (kind == NodeKind::KindName)
      return filled({"1S", "*S", "1T", "*T", "1C", "*C", "m T", "(# -> #)"}, own, other);
    if (kind == NodeKind::IntLiteral) return std::nullopt;
    switch (categoryOf(kind)) {
      case Category::Type:
        return filled({"(Dual (#))",
                       "(Dual (Dual (#)))",
                       "(Skip ; #)",
                       "(# ; Skip)",
                       "(# ; %)",
                       "(!(#))",
                       "(?(#))",
                       "(*!(#))",
                       "(#, %)",
                       "[#]",
                       "[#]'",
                       "(# -> %)",
                       "(# -1-> %)",
                       "(forall z -> #)",
                       "(exists z, #)",
                       "(!type z . #)",
                       "((\\z -> z) (#))",
                       "((\\z -> #) (%))",
                       "+{A: #, B: %}",
                       "(Void @1C)",
                       "Skip",
                       "Int",
                       "Close"},
                      own, other);
      case Category::Expression:
        return filled({"(let z = # in z)",
                       "(let _ = % in #)",
                       "(% ; #)",
                       "(if True then # else %)",
                       "(if False then # else #)",
                       "(let (z, _, _) = (#, 0, 0) in z)",
                       "(# %)",
                       "(#, %)",
                       "(id (#))",
                       "(const (#) (%))",
                       "(head [#, %])",
                       "(let z = # in fst (z, z))",
                       "((\\_ -1-> #) ())",
                       "((\\_ -> #) ())",
                       "((\\z -> z) (#))",
                       "((\\@(z : *T) -> #) @Int)",
                       "(let z = \\@(y : *T) -> # in z @Int ; z @Char)",
                       "(let z = \\@(y : *T) -1-> # in z @Int)",
                       "(case # of z | False -> z | otherwise -> z)",
                       "(let [z]' = [#]' in z)",
                       "(receiveAndWait (forkWith (sendAndClose (#))))",
                       "(fork (\\_ -1-> %) ; #)",
                       "(fork (\\_ -1-> #))",
                       "undefined"},
                      own, other);
      case Category::Step:
        return filled({"", "_ = ()", "#\n#", "#\n%"}, own, other);
      case Category::Pattern:
        return filled({"_", "z", "0", "(#, %)", "z@(#)", "[#]", "(?z ; #)", "(?(#) ; %)", "(*?(#))", "Wait"},
                      own, other);
      default:
        return std::nullopt;
    }
  }

  std::string rewritten(NodeKind kind, const std::string& own, const std::string& other) {
    if (dialect_ == Dialect::FreeST5) {
      if (const std::optional<std::string> text = rewrittenInFreeST5(kind, own, other)) return *text;
    }
    const bool isThree = dialect_ == Dialect::FreeST3;
    if (kind == NodeKind::Arrow) return filled({"->", isThree ? "1->" : "-o"}, own, other);
    if (kind == NodeKind::KindName) {
      return isThree ? filled({"1S", "*S", "1T", "*T", "1A", "*A"}, own, other)
                     : filled({"SL", "SU", "TL", "TU", "ML", "MU"}, own, other);
    }
    if (kind == NodeKind::IntLiteral)
      return filled({"0", "1", "(-1)", "9223372036854775807", "(# * %)", "(# / %)"}, own, other);
    switch (categoryOf(kind)) {
      case Category::Type:
        return filled({"(dualof #)", "(dualof dualof #)", "(Skip; #)", "(#; Skip)", "(#; %)", "(rec z . #)",
                       "(rec z . #; z)", "(!#)", "(?#)", "(#, %)", "(# -> %)", "(forall z . #)",
                       "+{A: #, B: %}", "Skip", "Int", isThree ? "Close" : "LinUnit"},
                      own, other);
      case Category::Expression:
        return filled({"(let z = # in z)", "(let _ = % in #)", "(%; #)", "(if True then # else %)",
                       "(if False then # else #)", "(let (z, _) = (#, 0) in z)",
                       "(let {b = z, a = _} = {a = 1, b = #} in z)", "(# %)", "(#, %)", "(True && #)",
                       isThree ? "((\\_:() 1-> #) ())" : "((\\_:() -o #) ())", "((\\_:() -> #) ())",
                       isThree ? "(fork (\\_:() 1-> %); #)" : "(fork (%); #)",
                       isThree ? "(fork (\\_:() 1-> #))" : "(fork (#))"},
                      own, other);
      case Category::Step:
        return filled({"let _ = () ", "()", "# in #", "#; #", "% in #"}, own, other);
      case Category::Pattern:
        return filled({"_", "z", "(#, %)"}, own, other);
      default:
        return filled({"", "#\n#", "#\n%"}, own, other);
    }
  }

  Sources sources_;
  const SourceFile& file_;
  Dialect dialect_;
  Names names_;
  Tree tree_;
  std::minstd_rand random_;
};

// One mutation in `oneInBytes` is libFuzzer's own, on bytes.
inline size_t mutate(uint8_t* data, size_t size, size_t largest, unsigned seed, unsigned oneInBytes) {
  if (seed % oneInBytes == 0) return LLVMFuzzerMutate(data, size, largest);
  const std::string mutant = Mutator(textOf(data, size), seed).mutant();
  if (mutant.size() > largest) return size;
  std::memcpy(data, mutant.data(), mutant.size());
  return mutant.size();
}

}  // namespace parley::fuzz
