-- A protocol that mentions itself can go on for any number of
-- steps. This one sends numbers until it asks for their total.
--
-- Try: walk through Tally in the Types pane. Then count down
-- from 20000, and scrub through the trace.

type Tally = +{Add: !Int; Tally, Total: ?Int}

countDown : Int -> Tally -> Int
countDown n c =
  if n == 0
  then let (total, _) = select Total c & receive in total
  else select Add c & send n & countDown (n - 1)

adder : Int -> dualof Tally -> Skip
adder sum c =
  match c with {
    Add c -> let (n, c) = receive c in adder (sum + n) c,
    Total c -> send sum c
  }

main : Int
main =
  let (c, s) = new Tally in
  fork (adder 0 s);
  countDown 4 c
