// Two working programs, each broken in ways that a beginner would: every break gives exactly one error.
#include <regex>

#include "check/checking.h"

namespace parley::test {
namespace {

constexpr std::string_view shapes = R"(data Shape = Dot | Fork Shape Int Shape

type Wire : SL = +{Dot: Skip, Fork: Wire; !Int; Wire}

emit : forall k:SL . Shape -> Wire; k -> k
emit shape c =
  case shape of {
    Dot -> select Dot c,
    Fork left n right ->
      let c = select Fork c in
      let c = emit [!Int; Wire; k] left c in
      let c = send n c in
      emit [k] right c
  }

total : forall k:SL . dualof Wire; k -> (Int, k)
total c =
  match c with {
    Dot c -> (0, c),
    Fork c ->
      let (a, c) = total [?Int; dualof Wire; k] c in
      let (n, c) = receive c in
      let (b, c) = total [k] c in
      (a + n + b, c)
  }

serve : dualof Wire; !Int -> Skip
serve c =
  let (sum, c) = total [!Int] c in
  send sum c

main : Int
main =
  let (here, there) = new Wire; ?Int in
  fork (serve there);
  let (answer, _) = here & emit [?Int] (Fork Dot 7 Dot) & receive in
  answer
)";

constexpr std::string_view till = R"fst(type Till = +{Add: !Int; Till, Sum: ?Int; Close}

till : Int -> dualof Till -> ()
till sum (Add c) = let (n, c) = receive c in till (sum + n) c
till sum (Sum c) = send sum c |> wait

ring : Till -> [Int] 1-> Int
ring c [] =
  let (sum, c) = c |> select Sum |> receive in
  close c;
  sum
ring c (n :: rest) = ring (c |> select Add |> send n) rest

main : ()
main =
  let (shopper, clerk) = new @Till () in
  fork (\_:() 1-> till 0 clerk);
  print @Int (ring shopper [3, 4])
)fst";

struct Mistake {
  std::string right;
  std::string wrong;
  std::string code;
  uint32_t line;
};

// With the type arguments as they are, and without any but that of `new`.
void expectOneErrorWithInference(Dialect dialect, const std::string& source, const Mistake& mistake) {
  const std::regex argument(dialect == two ? R"( \[[^\]]*\])" : " @Int");
  for (const std::string& text : {source, std::regex_replace(source, argument, "")}) {
    const AnalysisOptions options{.dialect = dialect, .infer = true};
    const Analysis analysis(text, options);
    SCOPED_TRACE("With inference:\n" + rendered(analysis));
    const bool wasInArgument =
        text != source && std::regex_search(mistake.wrong, argument) && mistake.code == "wrong-type-argument";
    ASSERT_EQ(analysis.diagnostics().size(),
              mistake.code == "missing-type-argument" || wasInArgument ? 0U : 1U);
    for (const Diagnostic& error : analysis.diagnostics()) {
      EXPECT_NE(error.code, Code::MissingTypeArgument);
      EXPECT_NE(error.code, Code::NeedsAnnotation);
    }
  }
}

void expectOneErrorEach(Dialect dialect, std::string_view program, const std::vector<Mistake>& mistakes) {
  ASSERT_TRUE(accepted(dialect, std::string(program)));
  for (const Mistake& mistake : mistakes) {
    std::string source(program);
    source.replace(source.find(mistake.right), mistake.right.size(), mistake.wrong);
    const Analysis analysis(source, {.dialect = dialect});
    SCOPED_TRACE(mistake.right + " became " + mistake.wrong + "\n" + rendered(analysis));
    expectOneErrorWithInference(dialect, source, mistake);
    ASSERT_EQ(analysis.diagnostics().size(), 1U);
    const Diagnostic& error = analysis.diagnostics()[0];
    EXPECT_EQ(nameOf(error.code), mistake.code);
    EXPECT_EQ(analysis.sources().position(error.span.begin).line, mistake.line);
    for (const Fix& fix : error.fixes) {
      // Without its `select` the program has a second fault, which mending the first brings out.
      if (mistake.right != "      let c = select Fork c in\n") {
        EXPECT_TRUE(accepted(dialect, applied(analysis, fix)));
      }
    }
  }
}

TEST(Mistakes, InFreeST2) {
  expectOneErrorEach(
      two, shapes,
      {
          {"let c = send n c in", "send n c;", "used-twice", 13},
          {"let c = send n c in", "let d = send n c in", "used-twice", 13},
          {"let c = send n c in", "let _ = send n c in", "used-twice", 13},
          {"      let c = send n c in\n", "", "protocol-mismatch", 12},
          {"send n c", "send c n", "not-a-channel", 12},
          {"send n c", "send n+1 c", "missing-argument", 12},
          {"send n c", "send -1 c", "type-mismatch", 12},
          {"send n c", "send True c", "type-mismatch", 12},
          {"let (n, c) = receive c in", "let n = receive c in", "used-twice", 23},
          {"let c = send n c", "let (n, c) = send n c", "pattern-mismatch", 12},
          {"select Fork c", "select Frok c", "unknown-label", 10},
          {"      let c = select Fork c in\n", "", "wrong-type-argument", 10},
          {"emit [!Int; Wire; k] left", "emit [Wire; k] left", "wrong-type-argument", 11},
          {"emit [!Int; Wire; k] left", "emit left", "missing-type-argument", 11},
          {"emit [?Int] (", "emit (", "missing-type-argument", 36},
          {"emit [?Int] (", "emit [Skip] (", "wrong-type-argument", 36},
          {"total : forall k:SL . dualof Wire", "total : forall k:SL . Wire", "wrong-step", 18},
          {"serve : dualof Wire; !Int", "serve : Wire; !Int", "protocol-mismatch", 29},
          {"(here, there)", "(there, here)", "protocol-mismatch", 35},
          {"    Dot c -> (0, c),\n", "", "missing-labels", 18},
          {"Dot c -> (0, c)", "Dot -> (0, c)", "pattern-mismatch", 19},
          {"(0, c)", "0", "type-mismatch", 19},
          {"(0, c)", "(c, 0)", "type-mismatch", 19},
          {"match c with", "case c of", "pattern-mismatch", 18},
          {"case shape of", "match shape with", "not-a-channel", 7},
          {"emit : forall k:SL", "emit : forall k", "not-a-session", 5},
          {"emit : forall k:SL . ", "emit : ", "unknown-type-variable", 5},
          {"Wire; !Int; Wire}", "Wire; Int; Wire}", "not-a-session", 3},
          {"Wire; !Int; Wire}", "Wire; !Shape; Wire}", "cannot-send", 3},
          {"fork (serve there);", "fork serve there;", "too-many-arguments", 35},
          {"fork (serve there);", "fork (serve there)", "missing-token", 35},
          {"  fork (serve there);\n", "", "unused-linear", 34},
          {"(Fork Dot 7 Dot)", "Fork Dot 7 Dot", "missing-argument", 36},
          {"(Fork Dot 7 Dot)", "(Fork Dot 7)", "missing-argument", 36},
          {"Fork left n right", "Fork left right", "pattern-mismatch", 9},
          {"Dot -> select Dot c", "Dot -> c", "protocol-mismatch", 8},
          {"Dot -> select Dot c", "Dot -> Dot c", "unknown-constructor", 8},
          {"  send sum c", "  sum", "type-mismatch", 30},
          {"serve c =", "serv c =", "missing-definition", 27},
          {"main : Int\n", "", "missing-signature", 32},
          {"new Wire; ?Int", "new Wire", "protocol-mismatch", 35},
          {"(a + n + b, c)", "(a + m + b, c)", "unknown-name", 24},
          {"Shape -> Wire; k -> k", "Wire; k -> k", "too-many-parameters", 6},
          {"= new Wire; ?Int in", "= new Wire; ?Int", "missing-token", 34},
      });
}

TEST(Mistakes, InFreeST3) {
  expectOneErrorEach(three, till,
                     {
                         {"  close c;\n", "", "unused-linear", 9},
                         {"close c;", "wait c;", "wrong-step", 10},
                         {" |> wait", "", "type-mismatch", 5},
                         {"[Int] 1-> Int", "[Int] -> Int", "captured-linear", 8},
                         {"() 1-> till", "() -> till", "captured-linear", 17},
                         {"(\\_:() 1-> till 0 clerk)", "(till 0 clerk)", "type-mismatch", 17},
                         {"new @Till ()", "new @Till", "pattern-mismatch", 16},
                         {"till sum (Sum c) = send sum c |> wait\n", "", "missing-labels", 4},
                         {"print @Int (", "print (", "missing-type-argument", 18},
                         {"-> dualof Till", "-> Till", "wrong-step", 4},
                         {"|> select Add |> send n", "|> send n", "wrong-step", 12},
                         {"|> send n", "|> send", "missing-argument", 12},
                         {"|> send n", "|> send n * 2", "missing-argument", 12},
                         {"(sum + n)", "(sum +. n)", "type-mismatch", 4},
                         {"(ring shopper [3, 4])", "ring shopper [3, 4]", "missing-argument", 18},
                         {"[3, 4]", "(reverse [3, 4])", "unknown-name", 18},
                         {"print @Int", "printIntLn", "other-dialect", 18},
                         {"(ring shopper [3, 4])", "(ring (shopper, [3, 4]))", "type-mismatch", 18},
                         {"till (sum + n) c", "till (sum + n, c)", "type-mismatch", 4},
                         {"till 0 clerk", "till clerk", "type-mismatch", 17},
                         {"(sum + n)", "(sum + 1.5)", "type-mismatch", 4},
                         {"(Sum c)", "Sum c", "clause-arity", 5},
                         {"(Add c)", "Add c", "clause-arity", 5},
                         {"let (n, c) = receive", "let (c, n) = receive", "type-mismatch", 4},
                         {"let (sum, c) = c", "let (c, sum) = c", "not-a-channel", 10},
                     });
}

TEST(Mistakes, AFunctionThatForgetsTheRestOfTheProtocolIsToldToBePolymorphic) {
  const Analysis analysis(
      "type T = +{A: Skip, B: T; T}\nw : T -> Skip\nw c = select A c\nv : T -> Skip\nv c = c & select B & w",
      {});
  ASSERT_EQ(analysis.diagnostics().size(), 1);
  EXPECT_NE(analysis.diagnostics()[0].notes.back().find("`forall k:SL . … T; k -> … k`"), std::string::npos);
}

TEST(Mistakes, FieldsWrittenAsParametersGetTheirBrackets) {
  const std::string tree = "\ndata T = Tip | Fork T T";
  EXPECT_TRUE(reports(three, "f : T -> Int -> Int\nf Tip n = n\n«f Fork a b n» = f a (f b n)" + tree,
                      {"clause-arity", "in brackets", "f (Fork a b) n ="}));
  EXPECT_TRUE(reports(three, "f : T -> T\nf Fork a _ = a\n«f Tip» = Tip" + tree,
                      {"clause-arity", "in brackets", "f (Fork a _) ="}));
  EXPECT_TRUE(reports(three, "f : &{A: Wait, B: Close} -> ()\nf A «c» = wait c\nf B c = close c",
                      {"too-many-parameters", "in brackets", "f (A c) = wait c\nf (B c) ="}));
  const Analysis noFields("f : Bool -> Bool -> Bool\nf True b = b\nf False = False", {});
  EXPECT_TRUE(noFields.diagnostics().at(0).fixes.empty());
}

TEST(Mistakes, ParametersWrittenAsATupleAreSetSideBySide) {
  EXPECT_TRUE(reports(three, "f : Int -> Int -> Int\nf«(x, y)» = x + y",
                      {"pattern-mismatch", "side by side", "f x y ="}));
  EXPECT_TRUE(reports(three, "f : [Int] -> Int -> Int\nf «([], n)» = n\nf (x :: _, n) = x + n",
                      {"pattern-mismatch", "side by side", "f [] n = n\nf (x :: _) n ="}));
  const Analysis shortTuple("f : (Int, Int) -> Int -> Int -> Int\nf (x, y, z) = x + y + z", {});
  EXPECT_TRUE(shortTuple.diagnostics().at(0).fixes.empty());
}

TEST(Mistakes, AReversedPairIsSwappedUnlessItsNamesAreUsedThatWay) {
  const std::string start = "f : ?Int; Wait -> Int\nf c = let (c, n) = receive c in ";
  EXPECT_TRUE(reports(three, start + "wait «c»; n + 1", {"not-a-channel", "value comes first", "(n, c)"}));
  EXPECT_TRUE(accepted(three, start + "wait n; c + 1"));
  const Analysis unrelated(start + "wait n; if c then 1 else 2", {});
  ASSERT_EQ(unrelated.diagnostics().size(), 1U);
  EXPECT_EQ(rendered(unrelated).find("Swap"), std::string::npos);
}

TEST(Mistakes, ATypesetSignIsMarkedWhole) {
  const Analysis analysis("f : Bool -> Int\nf b = （–b）", {});
  const auto mismatch = std::find_if(analysis.diagnostics().begin(), analysis.diagnostics().end(),
                                     [](const Diagnostic& each) { return each.code == Code::TypeMismatch; });
  ASSERT_NE(mismatch, analysis.diagnostics().end());
  EXPECT_EQ(analysis.sources().text(mismatch->labels.at(0).span), "–");
}

TEST(Mistakes, AFixForThousandsOfPlacesIsOneEdit) {
  std::string wrong = "x : String\nx = \"a\"";
  std::string right = wrong;
  for (int i = 0; i < 2000; ++i) {
    wrong += " ++ \"b\"";
    right += " ^^ \"b\"";
  }
  const Analysis analysis(wrong, {.dialect = Dialect::FreeST3});
  const Fix& fix = analysis.diagnostics().at(0).fixes.at(0);
  EXPECT_EQ(fix.edits.size(), 1);
  EXPECT_EQ(applyFix(fix, wrong, analysis.mainFile().base), right);
}

TEST(Mistakes, AnOperatorIsMendedByItsCounterpartOrByBrackets) {
  const std::string head = "f : Int -> String -> !Int; Close -> ()\nf n s c = ";
  for (const auto& [wrong, right] : std::initializer_list<std::pair<std::string, std::string>>{
           {"close (send n+1 c)", "close (send (n+1) c)"},
           {"f n-1 s c", "f (n-1) s c"},
           {"close (send (1 + max n-1 0) c)", "close (send (1 + max (n-1) 0) c)"},
           {"c |> send -n |> close", "c |> send (-n) |> close"},
           {"print @Int n * 2; close (send n c)", "print @Int (n * 2); close (send n c)"},
           {"putStr (s + s + s); close (send n c)", "putStr (s ^^ s ^^ s); close (send n c)"},
           {"close (send (round (0.5 / 2.0)) c)", "close (send (round (0.5 /. 2.0)) c)"}}) {
    const Analysis analysis(head + wrong, {});
    ASSERT_EQ(analysis.diagnostics().size(), 1) << wrong;
    EXPECT_EQ(applyFix(analysis.diagnostics()[0].fixes.at(0), head + wrong, analysis.mainFile().base),
              head + right);
  }
}

// Around the limit on errors, a cause must not take its symptoms away unless it is reported itself.
TEST(Mistakes, ALongWrongSumIsNeverAccepted) {
  for (int operands = 95; operands < 105; ++operands) {
    std::string text = "x : Int\nx = 0.5";
    for (int i = 1; i < operands; ++i) text += " + 0.5";
    EXPECT_TRUE(Analysis(text, {}).hasErrors()) << operands;
  }
}

}  // namespace
}  // namespace parley::test
