-- The protocol is a grammar: a formula in prefix notation. Only a
-- complete formula gets the client as far as the answer.
--
-- Try: leave out the last operand, `& number [?Int] 7`.

type Formula = +{
  Number: !Int,
  Plus: Formula; Formula,
  Times: Formula; Formula
}
type Calculator = Formula; ?Int

number : forall k:SL . Int -> Formula; k -> k
number n c = select Number c & send n

-- Asks for (2 + 4) * 7.
client : Calculator -> Int
client c =
  let (answer, _) =
    select Times c
      & select Plus
      & number [Formula; Formula; ?Int] 2
      & number [Formula; ?Int] 4
      & number [?Int] 7
      & receive
  in answer

evaluate : forall k:SL . dualof Formula; k -> (Int, k)
evaluate c =
  match c with {
    Number c -> receive c,
    Plus c -> combine [k] (+) c,
    Times c -> combine [k] (*) c
  }

combine : forall k:SL .
  (Int -> Int -> Int) -> dualof Formula; dualof Formula; k -> (Int, k)
combine operator c =
  let (x, c) = evaluate [dualof Formula; k] c in
  let (y, c) = evaluate [k] c in
  (operator x y, c)

calculator : dualof Calculator -> Skip
calculator c =
  let (value, c) = evaluate [!Int] c in
  send value c

main : Int
main =
  let (c, s) = new Calculator in
  fork (calculator s);
  client c
