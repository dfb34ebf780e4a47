-- A protocol can count. Each Push puts one more `Holding` in front
-- of what is left, and each Pop takes one away. `Empty` has no Pop,
-- so popping an empty stack is a type error.
--
-- Try: walk through Empty in the Types pane, and watch its stack.
-- Then pop a third time in `client`.

type Empty = +{Push: !Int; Holding; Empty, Quit: Skip}
type Holding = +{Push: !Int; Holding; Holding, Pop: ?Int}

client : Empty -> (Int, Int)
client c =
  let c = select Push c & send 1 & select Push & send 2 in
  let (x, c) = select Pop c & receive in
  let (y, c) = select Pop c & receive in
  select Quit c;
  (x, y)

idle : dualof Empty -> Skip
idle c =
  match c with {
    Push c ->
      let (n, c) = receive c in
      hold [dualof Empty] n c & idle,
    Quit c -> c
  }

hold : forall k:SL . Int -> dualof Holding; k -> k
hold top c =
  match c with {
    Push c ->
      let (n, c) = receive c in
      hold [dualof Holding; k] n c & hold [k] top,
    Pop c -> send top c
  }

main : (Int, Int)
main =
  let (c, s) = new Empty in
  fork (idle s);
  client c
