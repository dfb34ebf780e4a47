// FreeST 5's declarations, guards, patterns and packages.
#include "check/verdicts.h"

// NOLINTBEGIN(bugprone-suspicious-missing-comma): a program takes several lines
namespace parley::test {
namespace {

TEST(Declarations, AreInScopeFromTheirDefinitionOn) {
  expectAccepted(
      five,
      {
          "n = 1\nn = n + 1\nn = show n\n_ = putStrLn n",
          "not : Int -> Int\nnot n = 0 - n\n_ = print (not 1)",
          "x, y : Int\n(x, y) = (1, 2)",
          "f : Int -> Int\nf n = g n\n  where\n    g : Int -> Int\n    g 0 = n\n    g k = g (k - 1)",
          "_ = let mutual\n          a, b : Int -> Int\n          a n = b n\n          b n = a n\n    in a",
          "(@t, (zero, up)) = (@Int, (0, succ)) : (exists a, (a, a -> a))\ntwice : t -> t\ntwice x = up (up "
          "x)",
      });
  expectRefused(
      five, {
                {"used-before-definition", "x : Int\ny = x\nx = 1"},
                {"used-before-definition", "x = x + 1"},
                {"used-before-definition", "_ = let a = b\n        b = 1\n    in a"},
                {"missing-definition", "_ = let k : Int in let k = 1 in k"},
                {"missing-signature", "_ = let f x = x in f 1"},
                {"duplicate-variable", "(x, x) = (1, 2)"},
                {"duplicate-variable", "f = \\(x : Int) (x : Int) -> x"},
                {"type-mismatch", "x : Char\n(x, y) = (1, 2)"},
                {"clause-arity", "_ = f\n  where\n    f : Int -> Int -> Int\n    f 0 y = y\n    f x = id"},
            });
}

TEST(Declarations, ALinearNameIsUsedExactlyOnce) {
  const std::string ends = "(out, inp) = channel @(!Int; Close)\n";
  expectAccepted(five,
                 {
                     ends + "_ = sendAndClose 1 out\n_ = print (receiveAndWait inp)",
                     ends + "give : Int -1-> ()\ngive n = sendAndClose n out\n_ = give 1; receiveAndWait inp",
                 });
  expectRefused(
      five,
      {
          {"unused-linear", ends + "_ = sendAndClose 1 out"},
          {"unused-linear", ends + "out = 1\n_ = receiveAndWait inp"},
          {"used-twice", ends + "_ = sendAndClose 1 out\n_ = sendAndClose 1 out\n_ = receiveAndWait inp"},
          {"captured-linear", ends + "give : Int -> ()\ngive n = sendAndClose n out\n_ = receiveAndWait inp"},
          {"captured-linear", ends + "stop : forall a -> [a]\nstop = id $ snd (sendAndClose 1 out, []) ++ "
                                     "[]\n_ = receiveAndWait inp"},
          {"used-twice", "_ = f 1\n  where\n    f : Int -1-> Int\n    f n = f n"},
      });
}

TEST(Declarations, EachParameterIsALambdaAtItsArrow) {
  expectAccepted(five, {
                           "f : ?Int; Wait -> Int -> Int\nf (?x ; Wait) y = x + y",
                           "f : forall #m (a : m T) -> a -> Int -m-> a\nf x _ = x",
                           "f : Close -> forall a -1-> a -1-> a\nf c x = close c; x",
                           "f : Int -> forall #m a -> Maybe Int\nf n @b = Just n",
                       });
  expectRefused(five,
                {
                    {"captured-linear", "f : ?Int; Wait -> Int -> Int\nf (?x ; c) y = wait c; x + y"},
                    {"captured-linear", "f : ?Close; Wait -> Int -> ()\nf (?c ; Wait) _ = close c"},
                    {"captured-linear", "f : Close -> forall a -> a -1-> a\nf c x = close c; x"},
                    {"captured-linear", "f : Close -> Int -1-> Int -> ()\nf c _ = \\_ -> close c"},
                    {"captured-linear", "f : Close -> forall a -> Maybe a\nf c = (\\@a -> close c; Nothing)"},
                    {"too-many-parameters", "f : Int -> forall a -> a -> a\nf @a n x = x"},
                    {"too-many-parameters", "f : forall a -> a -> a\nf #m x = x"},
                });
}

TEST(Guards, LeaveEveryLinearValueToTheNextClause) {
  const std::string f = "f : Int -> ?Int; Wait -> Int\n";
  const std::string got = "  where k = receiveAndWait c\n";
  expectAccepted(five,
                 {
                     f + "f n c | n > 0 = receiveAndWait c\nf _ c = 0 - receiveAndWait c",
                     f + "f n c | k > n = 1\n      | otherwise = 0\n" + got + "f _ c = receiveAndWait c",
                     f + "f n c | k > n = 1\n      | k <= n = 0\n" + got,
                     f + "f 0 c | k > 0 = 1\n" + got + "f 1 c = receiveAndWait c",
                 });
  expectRefused(
      five, {
                {"linear-in-guard", f + "f n c | k > n = 1\n" + got + "f _ c = receiveAndWait c"},
                {"linear-in-guard", f + "f n c | receiveAndWait c > n = 1\n      | otherwise = 0"},
                {"linear-in-guard",
                 "g : Int -> ()\ng n | n > 0 = close a; wait b\n  where (a, b) = channel @Close\ng _ = ()"},
                {"linear-in-guard", f + "f n c = case n of\n  m | k > m -> 1\n    where k = receiveAndWait "
                                        "c\n  _ -> receiveAndWait c"},
                {"uneven-branches", f + "f n c | n > 0 = receiveAndWait c\n      | n <= 0 = 0"},
            });
}

TEST(Patterns, NoRowHasAChannelOnWhichAnotherTakesAStep) {
  expectAccepted(five, {
                           "f : &{A: Wait, B: Wait} -> ()\nf (&A Wait) = ()\nf (&B c) = wait c",
                           "f : [Wait]' -> ()\nf []' = ()\nf (Wait ::' rest) = f rest",
                           "f : *?Int -> Int\nf (*?0) = 0\nf (*?n ; *?m) = n + m",
                       });
  expectRefused(
      five,
      {
          {"variable-among-labels", "f : Bool -> Wait -> ()\nf True Wait = ()\nf False c = wait c"},
          {"variable-among-labels", "f : (Int, Wait) -> ()\nf (0, Wait) = ()\nf p = wait (snd p)"},
          {"variable-among-labels", "f : [Wait]' -> ()\nf [Wait, Wait]' = ()\nf (Wait ::' rest) = f rest"},
          {"used-twice", "f : Wait -> ()\nf c@Wait = wait c"},
      });
}

TEST(Patterns, AMissingRowIsAWarning) {
  const auto warningsOf = [](const std::string& source) {
    std::string codes;
    const Analysis analysis(source, {.dialect = five});
    for (const Diagnostic& one : analysis.diagnostics()) codes += nameOf(one.code);
    return codes;
  };
  EXPECT_EQ(warningsOf("f : &{A: Wait, B: Wait} -> ()\nf (&A Wait) = ()"), "missing-cases");
  EXPECT_EQ(warningsOf("f : [Int] -> Int\nf [] = 0\nf [x] = x"), "missing-cases");
  EXPECT_EQ(warningsOf("f : Int -> Int\nf 0 = 1\nf 1 = 0"), "missing-cases");
  EXPECT_EQ(warningsOf("f : [Int] -> Int\nf [] = 0\nf [x] = x\nf (x :: y :: _) = y"), "");
  EXPECT_EQ(warningsOf("f : Int -> Int\nf n | n > 0 = 1\nf 0 = 2\nf _ = 3"), "");
  EXPECT_EQ(warningsOf("f : Int -> Int\nf n = 1\nf 0 = 2"), "unreachable-pattern");
}

TEST(Packages, AHiddenTypeStaysInItsScope) {
  const std::string box = "box : (exists a, (a, a -> Int))\nbox = (@Char, ('x', ord))\n";
  expectAccepted(five, {
                           box + "_ = let (@a, (x, f)) = box in f x",
                           box + "again : (exists b, (b, b -> Int))\nagain = let (@a, p) = box in (@a, p)",
                           box + "again : (exists b, (b, b -> Int))\nagain = let (@_, p) = box in (@_, p)",
                           box + "_ = map (\\(@a, (x, f)) -> f x) [box]",
                           box + "_ = let open = \\(@a, (x, f)) -> f x in open box",
                       });
  expectRefused(five,
                {
                    {"escaping-type", box + "x = let (@a, (x, _)) = box in x"},
                    {"escaping-type", box + "x = case box of (@a, (x, _)) -> [x]"},
                    {"escaping-type", box + "x = \\(p : (exists a, a)) -> let (@a, y) = p in y"},
                    {"escaping-type", box + "_ = id (let (@a, (x, _)) = box in x)"},
                    {"type-mismatch", box + "_ = let (@a, (x, _)) = box in let (@b, (_, f)) = box in f x"},
                    {"kind-mismatch", "p : (exists a, a)\np = (@(Int -1-> Int), \\n -1-> n)"},
                    {"needs-annotation", "p = (@Int, 1)"},
                });
}

}  // namespace
}  // namespace parley::test
// NOLINTEND(bugprone-suspicious-missing-comma)
