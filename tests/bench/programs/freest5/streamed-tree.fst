-- A context-free protocol: an expression of 1,346,269 numbers is streamed in prefix order and evaluated.
type Term a = +{Number: !a, Plus: Term a ; Term a}

write : forall (rest : 1S) -> Int -> Term Int ; rest -> rest
write n c
  | n < 2 = c |> select Number |> send n
  | otherwise = c |> select Plus |> write (n - 1) |> write (n - 2)

evaluate : forall (rest : 1S) -> Dual (Term Int) ; rest -> (Int, rest)
evaluate (&Number c) = receive c
evaluate (&Plus c) =
  let (left, c) = evaluate c
      (right, c) = evaluate c
  in (left + right, c)

_ =
  let (writer, reader) = channel @(Term Int ; Close)
      _ = fork (\_ -1-> close (write 30 writer))
      (value, reader) = evaluate reader
  in wait reader ; print value
