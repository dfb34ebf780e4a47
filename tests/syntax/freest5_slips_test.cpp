// Mistakes of a first week with FreeST 5 that its grammar refuses.
#include "syntax/slips.h"

namespace parley {
namespace {

TEST(FreeST5Slips, Layout) {
  expectSlips(
      {
          {"indentation", "f b = case b of\n  A -> 1\n   ‹B› -> 0", "f b = case b of\n  A -> 1\n  B -> 0"},
          {"indentation", "f b = case b of\n    A -> 1\n  ‹B› -> 0",
           "f b = case b of\n    A -> 1\n    B -> 0"},
          {"indentation", "f b = case b of\n\tA -> 1\n    ‹B› -> 0", "f b = case b of\n\tA -> 1\n\tB -> 0"},
          {"indentation", "f b = case b of\n  A ->\n  ‹let› k = 1 in k",
           "f b = case b of\n  A ->\n    let k = 1 in k"},
          {"indentation", "f n =\n  let a = n\n    ‹b› = a\n  in b",
           "f n =\n  let a = n\n      b = a\n  in b"},
          {"indentation", "f n =\n  let a =\n    ‹n› + 1\n  in a", "f n =\n  let a =\n        n + 1\n  in a"},
          {"indentation", "f n =\n‹n› + 1", "f n =\n  n + 1"},
          {"indentation", "x = 1\n\n ‹f› : A\n f n = n", "x = 1\n\nf : A\nf n = n"},
          {"indentation", "f n = m\n  where m = 1\n\n ‹g› : A\ng = 1",
           "f n = m\n  where m = 1\n\ng : A\ng = 1"},
          {"missing-token", "f c = case ‹c›\n  &A c -> 1", "f c = case c of\n  &A c -> 1"},
          {"missing-token", "f c = case ‹c›\n  A y -> 1", "f c = case c of\n  A y -> 1"},
          {"indentation", "f n = m\n‹where› m = n", "f n = m\n  where m = n"},
          {"indentation", "f n = g n\n  where\n  g : A\n    ‹g› m = m",
           "f n = g n\n  where\n  g : A\n  g m = m"},
          {"indentation", "mutual\n‹f› : A\nf n = f n\n", "mutual\n  f : A\n  f n = f n\n"},
          {"indentation", "f n = if n\n‹then› 1\nelse 0", "f n = if n\n  then 1\n  else 0"},
          {"indentation", "f n\n‹|› n = 1\n| otherwise = 0", "f n\n  | n = 1\n  | otherwise = 0"},
          {"indentation", "type S = +{\n  A: Close\n‹}›", "type S = +{\n  A: Close\n  }"},
          {"missing-token", "f c =\n  ‹let› (n, c) = receive c\n  wait c ;\n  n",
           "f c =\n  let (n, c) = receive c in\n  wait c ;\n  n"},
      },
      five);
}

TEST(FreeST5Slips, Separators) {
  expectSlips(
      {
          {"foreign-syntax", "x = let a = 1‹;› b = 2 in a", "x = let a = 1\n        b = 2 in a"},
          {"foreign-syntax", "x = case b of A -> 1‹;› B y -> 0",
           "x = case b of A -> 1\n              B y -> 0"},
          {"foreign-syntax", "x = case b of A -> 1‹,› B -> 0, C -> 2",
           "x = case b of A -> 1\n              B -> 0\n              C -> 2"},
          {"foreign-syntax", "x = case b of\n  ‹|› A -> 1\n  | B -> 0", "x = case b of\n  A -> 1\n  B -> 0"},
          {"other-dialect", "x = case b of\n  A -> 1‹,›\n  B -> 0", "x = case b of\n  A -> 1\n  B -> 0"},
          {"unexpected-token", "x = case b of\n  A ‹=› 1\n  B = 0", "x = case b of\n  A -> 1\n  B -> 0"},
          {"unexpected-token", "f n ‹=›\n  | n = 1\n  | otherwise = 0", "f n\n  | n = 1\n  | otherwise = 0"},
          {"unexpected-token", "f n =\n  print n ‹;›", "f n =\n  print n"},
          {"foreign-syntax", "type S = !Int‹.›?Int.Close", "type S = !Int;?Int;Close"},
      },
      five);
}

TEST(FreeST5Slips, BracketsAndPatterns) {
  expectSlips(
      {
          {"missing-token", "f ‹x :: xs› = 1", "f (x :: xs) = 1"},
          {"missing-token", "f ‹&A c› = wait c", "f (&A c) = wait c"},
          {"missing-token", "f ‹?x ; Wait› = x", "f (?x ; Wait) = x"},
          {"missing-token", "x = channel @‹Dual S›", "x = channel @(Dual S)"},
          {"missing-token", "x = let p = channel @‹!Int ; ?Int ; Close› in p",
           "x = let p = channel @(!Int ; ?Int ; Close) in p"},
          {"missing-token", "x = f @‹S;+{A: T};a› c", "x = f @(S;+{A: T};a) c"},
          {"missing-token", "x : ‹exists a, a›", "x : (exists a, a)"},
          {"unmatched-bracket", "x = let a, b‹)› = c in a"},
          {"missing-token", "f (?‹x›) = x"},
          {"unexpected-token", "f (‹!›x ; c) = close c"},
          {"unexpected-token", "f c = select ‹&›A c", "f c = select A c"},
          {"unexpected-token", "f : A ‹-1>› B", "f : A -1-> B"},
      },
      five);
}

TEST(FreeST5Slips, HabitsFromHaskell) {
  expectSlips(
      {
          {"unexpected-token", "f ‹::› A -> A", "f : A -> A"},
          {"foreign-syntax", "f (x‹:›xs) = 1", "f (x::xs) = 1"},
          {"other-dialect", "‹module Main where›\n\nx = 1", "x = 1"},
          {"other-dialect", "‹import Data.List›\nx = 1", "x = 1"},
          {"foreign-syntax", "data D = A | B ‹deriving› (Show, Eq)", "data D = A | B"},
          {"foreign-syntax", "x = 7 ‹`div`› 2", "x = div 7 2"},
          {"foreign-syntax", "f : Show a ‹=>› a -> String"},
          {"foreign-syntax", "data P = P ‹{› x : Int }"},
          {"foreign-syntax", "x = [1‹..›5]"},
          {"unexpected-token", "‹print (f 1)›", "_ = print (f 1)"},
      },
      five);
}

TEST(FreeST5Slips, HabitsFromFreeST3) {
  expectSlips(
      {
          {"other-dialect", "x = fork (\\‹_:()› 1-> f 1)", "x = fork (\\(_:()) -1-> f 1)"},
          {"other-dialect", "f : A ‹1->› B 1-> C", "f : A -1-> B -1-> C"},
          {"unexpected-token", "f : forall a ‹.› a", "f : forall a -> a"},
          {"other-dialect", "f : forall ‹a:1T› b:1T . (a, b)", "f : forall (a:1T) (b:1T) -> (a, b)"},
          {"other-dialect", "f c = ‹match› c with {\n  A c -> 1,\n  B c -> 2\n}",
           "f c = case c of\n  &A c -> 1\n  &B c -> 2"},
          {"other-dialect", "f b = case b of ‹{› A -> 1, B -> 0 }", "f b = case b of\n  A -> 1\n  B -> 0"},
          {"other-dialect", "f : ‹dualof› S", "f : Dual S"},
          {"other-dialect", "type S : 1C ‹=› Close", "type S : 1C\ntype S = Close"},
          {"unknown-kind", "type S : ‹1A›", "type S : 1C"},
          {"other-dialect", "type S = ‹rec› a . !Int ; a"},
          {"other-dialect", "x = ‹\\\\›a b:1S => f", "x = \\@a @(b:1S) -> f"},
          {"other-dialect", "x = a ‹^^› b", "x = a ++ b"},
          {"unexpected-token", "‹{-# INCLUDE A.fst #-}›", "{-# INCLUDE \"A.fst\" #-}"},
      },
      five);
}

}  // namespace
}  // namespace parley
