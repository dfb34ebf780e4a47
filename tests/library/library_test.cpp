#include "library/library.h"

#include <fstream>

#include "bytecode/instructions.h"
#include "runtime/running.h"
#include "syntax/parse.h"

namespace parley::testing {
namespace {

struct Example {
  std::string type;
  std::string expression;
  std::string value;
};

void expectValues(const std::vector<Example>& examples) {
  for (const Example& example : examples) {
    EXPECT_EQ(valueOf(example.type, example.expression), example.value) << example.expression;
  }
}

void expectSoundLibrary(Dialect dialect, const std::vector<std::string_view>& texts) {
  Sources sources;
  Names names;
  Tree tree;
  Diagnostics diagnostics;
  std::vector<NodeId> modules;
  for (const std::string_view text : texts) {
    modules.push_back(
        parseModule(sources.add("library", std::string(text), true), dialect, names, tree, diagnostics));
  }
  const CheckedProgram checked({sources, names, tree, dialect, modules, "main", true});
  diagnostics.insert(diagnostics.end(), checked.diagnostics().begin(), checked.diagnostics().end());
  for (const Diagnostic& diagnostic : diagnostics) {
    ADD_FAILURE() << diagnostic.message << "\nat: " << sources.text(diagnostic.span);
  }
  std::string manual;
  std::getline(std::ifstream(PARLEY_ROOT "/docs/library.md"), manual, '\0');
  std::erase(manual, '\\');  // it escapes the bars of operators
  EXPECT_GT(checked.program().globals.size(), 40U);
  for (const Global& global : checked.program().globals) {
    const std::string_view name = names.text(global.name);
    EXPECT_TRUE(!global.clauses.empty() || global.initialiser != NodeId::None ||
                bytecode::findPrimitive(name))
        << name << " has no definition";
    const std::string row(name);
    EXPECT_TRUE(name.ends_with("'_") || manual.find("| `" + row + "` |") != std::string::npos ||
                manual.find("| `(" + row + ")` |") != std::string::npos)
        << name << " is not in docs/library.md";
    const uint32_t start = tree[global.binder].span.begin;
    EXPECT_TRUE(sources.fileAt(start).line(sources.position(start).line - 1).starts_with("-- "))
        << name << " has no comment for the editor to show";
  }
}

TEST(Library, IsWellTypedCompleteAndDocumented) {
  expectSoundLibrary(Dialect::FreeST2, {preludeSource(Dialect::FreeST2)});
  expectSoundLibrary(Dialect::FreeST3,
                     {preludeSource(Dialect::FreeST3), *builtInModule("List"), *builtInModule("File")});
  expectSoundLibrary(Dialect::FreeST5, {preludeSource(Dialect::FreeST5)});
  EXPECT_FALSE(builtInModule("common"));
}

TEST(Library, Integers) {
  expectValues({
      {"[Int]", "[7 / 2, (-7) / 2, 7 / (-2), div (-7) (-2), div (-8) 2]", "[3,-4,-4,3,-4]"},
      {"[Int]", "[mod 7 2, mod (-7) 2, mod 7 (-2), mod (-7) (-2), mod (-8) 2]", "[1,1,-1,-1,0]"},
      {"[Int]", "[quot (-7) 2, quot 7 (-2), rem (-7) 2, rem 7 (-2)]", "[-3,-3,-1,1]"},
      {"[Int]", "[2 ^ 10, 0 ^ 0, 2 ^ 64, 3 ^ 41]", "[1024,1,0,-420491770248316829]"},
      {"[Int]", "[gcd 12 (-18), gcd 0 0, lcm 4 (-6), lcm 0 5, max 1 2, min 1 2]", "[6,0,12,0,2,1]"},
      {"[Int]", "[succ 1, pred 1, abs (-3), abs 3, negate 4, subtract 1 10]", "[2,0,3,3,-4,9]"},
      {"(Bool, Bool, Bool, Bool)", "(even (-2), even 3, odd (-3), odd 0)", "(True, False, True, False)"},
      {"(Int, Char)", "(ord 'a', chr 66)", "(97, 'B')"},
      {"Int", "2 ^ (-1)", "The exponent is -1, but `^` needs 0 or more."},
      {"Int", "rem 5 0", "This divides 5 by zero."},
      {"Char", "chr (-1)", "`chr` needs a code point from 0 to 1114111, but was given -1."},
  });
}

TEST(Library, Floats) {
  expectValues({
      {"(Float, Float, Float, Float)", "(1.5 +. 1.5, 1.0 -. 0.99, 2.5 *. 4.0e6, 1.0 /. 100.0)",
       "(3.0, 1.0000000000000009e-2, 1.0e7, 1.0e-2)"},
      {"(Float, Float, Float, Float)", "(0.1, 9999999.0, 123.456, 1.0e300)",
       "(0.1, 9999999.0, 123.456, 1.0e300)"},
      {"(Float, Float, Float)", "(1.0 /. 0.0, sqrt (negateF 1.0), negateF 0.0)", "(Infinity, NaN, -0.0)"},
      {"(Float, Float, Float, Float)", "(2.0 ** 10.0, logBase 2.0 4.0, recip 4.0, absF (negateF 2.0))",
       "(1024.0, 2.0, 0.25, 2.0)"},
      {"(Float, Float, Float)", "(maxF 1.0 2.0, minF 1.0 2.0, fromInteger 3)", "(2.0, 1.0, 3.0)"},
      {"(Bool, Bool, Bool, Bool)", "(1.0 <. 2.0, 1.0 >. 2.0, 2.0 <=. 2.0, 1.0 >=. 2.0)",
       "(True, False, True, False)"},
      {"(Bool, Bool, Bool)", "let nan = 0.0 /. 0.0 in (nan <. 1.0, nan >=. 1.0, not (nan <=. 1.0))",
       "(False, False, True)"},
      {"[Int]",
       "[round 2.5, round 3.5, truncate (negateF 1.7), floor (negateF 1.2), ceiling 1.2, round 1.0e30]",
       "[2,4,-1,-2,2,5076964154930102272]"},
  });
  const std::pair<std::string, int> atOneHalf[] = {
      {"exp", 1649},  {"log", -693}, {"sqrt", 707},  {"sin", 479},   {"cos", 878},
      {"tan", 546},   {"asin", 524}, {"acos", 1047}, {"atan", 464},  {"sinh", 521},
      {"cosh", 1128}, {"tanh", 462}, {"log1p", 405}, {"expm1", 649}, {"log1pexp", 974}};
  for (const auto& [name, thousandths] : atOneHalf) {
    EXPECT_EQ(valueOf("Int", "round (1000.0 *. " + name + " 0.5)"), std::to_string(thousandths)) << name;
  }
  EXPECT_EQ(valueOf("Int", "round (1000.0 *. log1mexp (negateF pi))"), "-44");
}

TEST(Library, Text) {
  expectValues({
      {"String", R"("a" ^^ show @(Int, Char) (1, '\n') ^^ "")", R"(a(1, '\n'))"},
      {"(Char, Char, Char, Char)", R"(('\'', '\\', 'é', chr 1))", R"(('\'', '\\', '\233', '\SOH'))"},
      {"(Int, Int, Bool, Char, Char)",
       R"((readInt " -12 ", readInt "0x1F", readBool "True", readChar "éa", readChar " x"))",
       R"((-12, 31, True, '\233', ' '))"},
      {"(Int, Int, Bool)", R"x((readInt "(3)", readInt " ( (- 4) ) ", readBool "(False)"))x",
       "(3, -4, False)"},
      {"Int", R"x(readInt "-(3)")x", R"x(`readInt` needs a whole number, but the text is "-(3)".)x"},
      {"Int", R"(readInt "+3")", R"(`readInt` needs a whole number, but the text is "+3".)"},
      {"Int", R"(readInt "12a")", R"(`readInt` needs a whole number, but the text is "12a".)"},
      {"Bool", R"(readBool "yes")", R"(`readBool` needs `True` or `False`, but the text is "yes".)"},
      {"Char", R"(readChar "")", R"(`readChar` needs at least one character, but the text is "".)"},
      {"Int", R"(error @Int "no luck")", "The program stopped with an error: no luck"},
      {"Int", "undefined @Int", "The program reached `undefined`."},
  });
}

TEST(Library, Functions) {
  expectValues({
      {"Int", "flip @Int @Int @Int (-) 1 10", "9"},
      {"Int", "until @Int (> 100) (* 2) 1", "128"},
      {"Int", "uncurry @Int @Int @Int (-) (swap @Int @Int (1, 10))", "9"},
      {"Int", "curry @Int @Int @Int (snd @Int @Int) 1 (fst @Int @Int (id @Int 2, 3))", "2"},
      {"Int", R"(fix @Int (\self:(Int -> Int) -> \n:Int -> if n == 0 then 1 else n * self (n - 1)) 5)",
       "120"},
      {"()", R"(repeat @() 3 (\_:() -> putStr "x"); sink @Int 1)", "xxx()"},
  });
}

TEST(Library, Lists) {
  expectValues({
      {"[Int]", "[head [1, 2], last [1, 2], length [5, 6, 7], nth [5, 6] 1, elemAt [5, 6] 0]", "[1,2,3,6,5]"},
      {"[Int]", "tail [1, 2] ++ init [3, 4] ++ singleton 5 ++ reverse [6, 7]", "[2,3,5,7,6]"},
      {"[Int]", "intersperse 0 (map (* 2) (concatMap (\\x:Int -> [x, x]) [1]))", "[2,0,2]"},
      {"[Int]", "[sum [2, 3], product [2, 3], maximum [2, 9, 3], minimum [4, 2, 3]]", "[5,6,9,2]"},
      {"[Int]", "[foldl @Int (-) 0 [1, 2, 3], foldr @Int (-) 0 [1, 2, 3]]", "[-6,2]"},
      {"([Int], [Int])", "(scanl (-) 0 [1, 2], scanl1 (-) [5, 1, 2])", "([0,-1,-3], [5,4,2])"},
      {"([Int], [Int])", "(scanr (-) 0 [1, 2], scanr1 (-) [5, 1, 2])", "([-1,2,0], [6,-1,2])"},
      {"(Int, [Int])", "mapAccumL @Int (\\s:Int x:Int -> (s + x, s)) 0 [1, 2, 3]", "(6, [0,1,3])"},
      {"(Int, [Int])", "mapAccumR @Int (\\s:Int x:Int -> (s + x, s)) 0 [1, 2, 3]", "(6, [5,3,0])"},
      {"([Int], [Int])", "splitAt 2 [1, 2, 3]", "([1,2], [3])"},
      {"([Int], [Int])", "(take 9 [1], drop 9 [1])", "([1], [])"},
      {"([Int], [Int])", "span odd [1, 3, 4, 5]", "([1,3], [4,5])"},
      {"([Int], [Int])", "break odd [2, 3, 4]", "([2], [3,4])"},
      {"([Int], [Int])", "partition odd [1, 2, 3, 4]", "([1,3], [2,4])"},
      {"([Int], [Int])", "(dropWhile odd [1, 2, 3], filter odd [1, 2, 3])", "([2,3], [1,3])"},
      {"[Int]", "zipWith (-) [5, 6, 7] [1, 1] ++ zipWith3 (\\a:Int b:Int c:Int -> a * b + c) [2] [3, 9] [4]",
       "[4,5,10]"},
      {"(Bool, Bool, Bool, Bool)", "(any odd [2, 3], all odd [1, 2], elem 2 [1, 2], notElem 2 [1, 2])",
       "(True, False, True, False)"},
      {"(Bool, Bool, Bool)", "(equal [1] [1], equal [1] [1, 2], null [])", "(True, False, True)"},
      {"Int", "head []", "The program stopped with an error: `head` needs a list that is not empty."},
      {"Int", "nth [1] 1", "The program stopped with an error: The index lies outside the list."},
  });
}

TEST(Library, Sessions) {
  expectValues({
      {"Int", "receiveAndWait @Int (forkWith @(?Int;Wait) @() (sendAndClose @Int 4))", "4"},
      {"Int", "receiveAndClose @Int (forkWith @(?Int;Close) @() (sendAndWait @Int 5))", "5"},
      {"()", "wait (readApply @Int @Wait (print @Int) (forkWith @(?Int;Wait) @() (sendAndClose @Int 6)))",
       "6\n()"},
      {"Int",
       R"(let (out, into) = new @(*!Int) () in
          parallel @() 2 (\_:() -> send_ @Int 7 out); receive_ @Int into + receive_ @Int into)",
       "14"},
      {"Int",
       R"(let count = \n:Int -> \c:(!Int;Close) 1-> sendAndClose @Int n c; n + 1 in
          let server = forkWith @(*?(?Int;Wait)) @() (runServer @(?Int;Wait) @Int count 10) in
          let ask = \_:() -> receiveAndWait @Int (receive_ @(?Int;Wait) server) in
          ask () * ask ())",
       "110"},
  });
}

TEST(Library, ConsoleStreams) {
  const Outcome outcome = run3(showing("(String, Char, String)", R"(
    receive_ @OutStream stdout |> hPutStr "a" |> hPutChar 'b' |> hPrint @Int 1 |> hCloseOut;
    hPutStrLn_ "oh" stderr; hPrint_ @Bool True stdout; putChar getChar;
    (hGetLine_ stdin, hGetChar_ stdin, getLine ^^ hGetContent_ stdin))"),
                               {.input = "éone\r\ntwo\nthree\nfour"});
  EXPECT_EQ(outcome.output, "a'b'1\nTrue\n'\\233'(one, 't', wothree\nfour\n)\n");
  EXPECT_EQ(outcome.errorOutput, "oh\n");
  EXPECT_THAT(outcome.result.diagnostics, ::testing::IsEmpty());
  EXPECT_EQ(valueOf("String", "getLine"), "This reads a line, but the input has ended.");
}

TEST(Library, OneProcessAtATimeHasTheConsole) {
  const std::string source = showing("()", R"(
    let (tell, hear) = new @(*!()) () in
    parallel @() 3 (\_:() ->
      let out = hPutStr "[" (receive_ @OutStream stdout) in
      send_ @() () tell; hCloseOut (hPutStr "]" out)))");
  for (uint32_t seed = 0; seed < 10; ++seed) EXPECT_EQ(run3(source, {{.seed = seed}}).output, "[][][]()\n");
}

TEST(Library, Files) {
  EXPECT_EQ(valueOf("String", R"(writeFile "f" "x"; writeFile "f" "a\n"; appendFile "f" "b"; readFile "f")"),
            "a\nb\n");
  EXPECT_EQ(valueOf("String", R"(readFile "absent")"), "The file `absent` cannot be read.");
}

TEST(Library, FreeST2) {
  const Outcome outcome = run2(R"(
main : Int
main =
  printInt 1; printBool True; printChar 'c'; printUnit (); printStringLn "s";
  printIntLn 2; printBoolLn False; printCharLn 'd'; printUnitLn (); printString "t";
  let () = linUnit in until [Int] (\n:Int -> n > 5) succ (fst [Int, Int] (swap [Int, Int] (9, 1)))
)");
  EXPECT_EQ(outcome.output, "1True'c'()s\n2\nFalse\n'd'\n()\nt6\n");
}

// What each expression prints, or else the message that it fails with.
void expectInFreeST5(const std::vector<std::pair<std::string, std::string>>& examples,
                     const Conditions& conditions = {}) {
  for (const auto& [expression, expected] : examples) {
    const Outcome outcome = run5("_ = print (" + expression + ")", conditions);
    EXPECT_EQ(
        outcome.result.status == RunStatus::Finished ? outcome.output : outcome.diagnostic().message + '\n',
        expected + '\n')
        << expression;
  }
}

TEST(Library, FunctionsOfFreeST5) {
  expectInFreeST5({
      {"id 1, const 2 'x', (;) 'x' 3, ($) succ 3, (|>) 4 succ, (succ . (* 2)) 3", "(1, 2, 3, 4, 5, 7)"},
      {"flip (-) 1 10, until (> 100) (* 2) 1, uncurry (-) (swap (1, 10)), curry snd 1 2", "(9, 128, 9, 2)"},
      {R"(fix (\self n -> if n == 0 then 1 else n * self (n - 1)) 5, otherwise, round pi)", "(120, True, 3)"},
      {"map (maybe 0 succ) [Nothing, Just 1], map (either ord succ) [Left 'a', Right 1]", "([0,2], [97,2])"},
      {R"(readInt "-12", readBool "True", readChar "x", abs (-1), subtract 1 3)", "(-12, True, 'x', 1, 2)"},
      {R"(error @Int ("no " ++ "luck"))", "The program stopped with an error: no luck"},
      {"undefined @Int", "The program reached `undefined`."},
  });
}

TEST(Library, ListsOfFreeST5) {
  expectInFreeST5({
      {R"(null "", head "ab", last "ab", tail "ab" ++ init "cd", length "é", sum [1, 2], reverse [1, 2])",
       R"((True, 'a', 'b', "bc", 1, 3, [2,1]))"},
      {"foldl (-) 0 [1, 2, 3], foldr (-) 0 [1, 2, 3]", "(-6, 2)"},
      {"takeWhile odd [1, 2, 3], dropWhile odd [1, 2, 3], span odd [1, 2, 3]", "([1], [2,3], ([1], [2,3]))"},
      {R"(words " a\tbc\160 d\n", unwords ["a", "", "b"], isSpace '\8203')",
       R"((["a","bc","d"], "a  b", False))"},
      {"mapLU succ (map' (* 2) (mapUL pred [1, 2] ++' [5]'))", "[1,3,11]"},
      {"foldl' (-) 0 [1, 2, 3]', foldr' (-) 0 [1, 2, 3]'", "(-6, 2)"},
      {"last (tail [1])", "The program stopped with an error: `last` needs a list that is not empty."},
  });
}

TEST(Library, SessionsOfFreeST5) {
  expectInFreeST5({
      {"receiveAndWait (forkWith (sendAndClose 4)), receiveAndClose (forkWith (sendAndWait 5))", "(4, 5)"},
      {R"(let (j, a) = channel @ForkJoin in parallel 2 (\_ -> times 2 (\_ -> putChar 'x') ; join j) ; await 2 a)",
       "xxxx()"},
      {R"(let server = forkWith @*?(?Int ; Wait) (runServer (\n c -> sendAndClose n c ; n + 1) 10) in
          receiveAndWait (receive_ server) * receiveAndWait (receive_ server))",
       "110"},
  });
}

TEST(Library, SurroundingsOfFreeST5) {
  expectInFreeST5(
      {
          {"getChar (), getLine (), hGetChar_ stdin, hGetLine_ stdin", R"(('\233', "one", 't', "wo"))"},
          {"let (all, s) = hGetContent (receive_ stdin) in hCloseIn s ; all", R"("\233one\ntwo\nthree\n")"},
          {"hGenericGet_ (hGenericGet (select IsEOF)) stdin", "False"},
          {R"(hPutChar_ 'a' stdout ; hPutStr_ "b" stdout ; hPrint_ "c" stdout ; hPutStrLn_ "d" stderr)",
           "ab\"c\"\n()"},
          {R"(receive_ stdout |> hPutChar 'a' |> hPrint 1 |> hGenericPut (select PutStr) "b" |> hCloseOut)",
           "a1\nb()"},
          {R"(writeFile "f" "x" ; writeFile "f" "a\n" ; appendFile "f" "b" ; readFile "f")", R"("a\nb\n")"},
          {"getArgs (), getProgName (), getEnvironment ()",
           R"((["a",[],"\65533"], "p", [("AB", "1"),("A", "2")]))"},
          {R"(lookupEnv "A", lookupEnv "ABC", getEnv "AB")", R"((Just "2", Nothing, "1"))"},
          {R"(getEnv "B")", "The program stopped with an error: The environment variable `B` is not set."},
      },
      {{.arguments = {"a", "", "\xFF"}, .programName = "p", .environment = {{"AB", "1"}, {"A", "2"}}},
       "éone\r\ntwo\nthree"});
  EXPECT_EQ(run5("_ = exitFailure @() ()").result.exitCode(), 1);
  EXPECT_EQ(run5("_ = exitSuccess @() () ; undefined @()").result.exitCode(), 0);
}

TEST(Library, InFreeST5PrintingWaitsForWhoeverHoldsTheConsole) {
  const auto analysis = accepted(Dialect::FreeST5, R"(
(j, a) = channel @ForkJoin
_ = fork (\_ -> let out = hPutStr "[" (receive_ stdout) in join j ; hCloseOut (hPutStr "]" out))
_ = await 1 a ; putChar 'x' ; putStr "y" ; putStrLn "z" ; print 'w'
)");
  for (uint32_t seed = 0; seed < 10; ++seed)
    EXPECT_EQ(run(analysis, {{.seed = seed}}).output, "[]xyz\n'w'\n");
}

}  // namespace
}  // namespace parley::testing
