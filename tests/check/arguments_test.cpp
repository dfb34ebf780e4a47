// Inferring type and multiplicity arguments.
#include "check/verdicts.h"

// NOLINTBEGIN(bugprone-suspicious-missing-comma): a program takes several lines
namespace parley::test {
namespace {

const std::string ropes =
    "data Rope a = Strand a | Knot (Rope a) (Rope a)\n"
    "type RopeC a = +{Strand: !a, Knot: RopeC a; RopeC a}\n";

TEST(Arguments, AContinuationIsWhatRemainsAfterThePrefix) {
  expectAccepted(
      five, {
                ropes + "pull : forall a b -> Dual (RopeC a); b -> (Rope a, b)\n"
                        "pull (&Strand (?x ; c)) = (Strand x, c)\n"
                        "pull (&Knot c) = let (l, c) = pull c in let (r, c) = pull c in (Knot l r, c)",
                ropes + "push : Rope a -> RopeC a; b -1-> b\n"
                        "push (Strand x) c = c |> select Strand |> send x\n"
                        "push (Knot l r) c = push r (push l (select Knot c))\n"
                        "type Spelt = +{Strand: !Int; Close, Knot: RopeC Int; RopeC Int; Close}\n"
                        "go : Spelt -> ()\ngo c = close (push (Strand 1) c)",
                "type Ever = !Int; Ever\nspin : forall b -> Ever; b -> ()\nspin c = spin (send 1 c)\ngo "
                ": Ever -> ()\ngo c = spin c",
                "type Ever a = !a; Ever a; ?Int\ntype Twice = !Char; !Char; Twice\n"
                "spin : Ever a; b -> ()\nspin c = spin (send undefined c)\ngo : Twice -> ()\ngo c = spin c",
                "pass : forall b -> (!type a . !a); b -> b\npass c = send 1 (sendType @Int c)\n"
                "go : !type t . !t; Close -> ()\ngo c = close (pass c)",
            });
}

TEST(Arguments, ThePayloadOfAProtocolInstantiatesWhatIsSent) {
  expectAccepted(five,
                 {
                     "f : !(Int -> Int); Close -> ()\nf c = close (send id c)",
                     "f : !(Int -> Int); Close -> ()\nf c = c |> send id |> close",
                     "f : !(Int -> Int); Close -> ()\nf = sendAndClose id",
                     "f : !(forall a -> a -> a); Close -> ()\nf c = close (send id c)",
                     "f : !(forall a -> a -> a); Close -> ()\nf c = close (send (\\x -> x) c)",
                     "f : ![Int]; !(Maybe Char); Close -> ()\nf c = c |> send [] |> send Nothing |> close",
                 });
}

TEST(Arguments, AValueCanStandUnderTheQuantifiersOfItsSignature) {
  expectAccepted(five, {
                           "type Desk a = +{Leave: !a, Count: ?Int}; Close\n"
                           "desk : forall a -> *!(Desk a) -> Void @*T\n"
                           "desk = runServer one []\n  where\n"
                           "    one : forall a -> [a] -> Dual (Desk a) -> [a]\n"
                           "    one xs (&Leave (?x ; Wait)) = x :: xs\n"
                           "    one xs (&Count c) = sendAndWait (length xs) c; xs",
                           "none : forall a -> () -> [a]\nnone = let empty = reverse [] in \\_ -> empty",
                           "after : Wait -> forall a -> a -> a\nafter c = wait c; \\x -> x",
                           "size : [a] -> Int\nsize = head $ [length . reverse]",
                           "mirror : (a, a) -> (a, a)\nmirror = swap",
                           "count : [a] -> Int\ncount = foldl (\\n _ -> n + 1) 0",
                           "both : (forall a -> a -> a) -> (Int, Char)\nboth f = (f 1, f 'c')\n_ = (both id, "
                           "both (\\x -> x), both (id . id))",
                       });
}

TEST(Arguments, AnOperatorIsInferredLikeAnyType) {
  const std::string feed =
      "type Feed f = ?(f Int); Wait\ntake : forall f -> Feed f -> f Int\ntake c = receiveAndWait c\n";
  expectAccepted(five, {
                           feed + "go : Feed [] -> Int\ngo c = sum (take c)",
                           feed + "go : ?(Maybe Int); Wait -> Maybe Int\ngo c = take c",
                           feed + "go : ?[Int]; Wait -> Int\ngo c = length (take c)",
                           feed + "go : ?(Either Char Int); Wait -> ()\ngo c = let e = take c in ()",
                           "same : forall (a : 1S) -> a; Close -> a; Close\nsame c = c\ngo : !Int; Close -> "
                           "()\ngo c = same c |> send 1 |> close",
                       });
}

TEST(Arguments, ALaterUseSettlesAnUnknown) {
  const std::string pipe = "pipe : forall a -> () -> (*?a, *!a)\npipe @a _ = channel @(*?a)\n";
  expectAccepted(five, {
                           pipe + "_ = let (r, w) = pipe () in send_ 'c' w; ord (receive_ r)",
                           "_ = let pick = \\c -> close (select Yes c) in forkWith pick |> (\\(c : &{Yes: "
                           "Wait, No: Wait}) -> case c of &Yes Wait -> ())",
                           "_ = let c = forkWith (\\d -> d |> select Go |> send 1 |> close) in case c of &Go "
                           "(?n ; Wait) -> n + 1",
                           "_ = let xs = reverse [] in let ys = reverse xs in sum ys",
                           "_ = if True then Nothing else Just 1",
                           "_ = let x = if True then [] else [1] in sum x",
                           "_ = (if True then id else id) @Int 1",
                           "_ = fst (id, 1) 'c'",
                       });
  expectRefused(five, {
                          {"type-mismatch", pipe + "_ = let (r, w) = pipe () in send_ 'c' w; receive_ r + 1"},
                          {"type-mismatch", "_ = let f = \\x -> x in (f 1, f 'c')"},
                          {"type-mismatch", "_ = \\x -> x :: x"},
                          {"needs-annotation", "_ = \\c -> receiveType c"},
                      });
}

TEST(Arguments, ALongProtocolIsFoundStepByStep) {
  std::string source = "f = \\c -> c";
  for (int step = 0; step < 4000; ++step) source += " |> send 1";
  expectAccepted(five, {source + " |> close"});
}

TEST(Arguments, AnUnknownCannotBeAVariableThatComesLater) {
  expectRefused(five, {{"escaping-type",
                        "pipe : forall a -> () -> (*?a, *!a)\npipe @a _ = channel @(*?a)\n"
                        "_ = let (r, w) = pipe () in\n    let cast : forall b -> b -> b\n"
                        "        cast x = send_ x w; receive_ r\n    in cast 1"}});
}

TEST(Arguments, MultiplicitiesTakeTheirLeastSolution) {
  const std::string once = "once : Int -1-> Int\nonce n = n\n";
  expectAccepted(
      five, {
                "_ = let f = succ . pred in f 1 + f 2",
                once + "_ = let f = succ . once in f 1",
                once + "f : Int -1-> Int\nf = once . succ\n_ = f 1",
                "_ = let put = send 1 in (put, put)",
                "k : forall #m #n -> Int -> Int -m+n-> Int\nk x y = x\nf : Int -1-> Int\nf = k 1\n_ = f 2",
            });
  expectRefused(
      five,
      {
          {"used-twice", once + "_ = let f = succ . once in f 1 + f 2"},
          {"used-twice",
           "f : Close -> !Close -1-> !Close -1-> (Skip, Skip)\nf c a b = let put = send c in (put a, put b)"},
          {"kind-mismatch", "f : Close -> !Close -1-> Skip\nf c a = send #* c a"},
      });
}

TEST(Arguments, TheOlderDialectsInferOnlyWhenAskedTo) {
  const std::string second =
      "type L = +{Nil: Skip, Cons: !Int; L}\n"
      "count : forall a:SL . Int -> L; a -> a\n"
      "count n c = if n == 0 then select Nil c else select Cons c & send n & count (n - 1)";
  const std::string third =
      "main : Int\nmain = let (a, b) = new @(!Int; Close) () in sendAndClose 1 a; fst (id (receiveAndWait "
      "b), 2)";
  expectAccepted(two, {second});
  expectAccepted(three, {third});
  expectRefused(two, {{"missing-type-argument", second}}, false);
  expectRefused(three, {{"missing-type-argument", third}}, false);
  // What they accept as it is written, they still accept.
  expectAccepted(two, {"main : Int\nmain = let (f, n) = (id, 1) in if f [Bool] True then f [Int] n else 0"});
}

TEST(Arguments, WithoutInferenceFreeST5WritesAllThatHaveAPlace) {
  expectAccepted(five, {"_ = print @[Int] ((succ . pred) 1 :: [2] ++ [] @Int)"}, false);
  expectRefused(five,
                {{"missing-type-argument", "_ = print 1"},
                 {"missing-type-argument", "_ = print @_ 1"},
                 {"missing-type-argument", "f : ?Int -> (Int, Skip)\nf c = receive c"}},
                false);
}

}  // namespace
}  // namespace parley::test
// NOLINTEND(bugprone-suspicious-missing-comma)
