-- The protocol is the mistake, so the `close` and the `wait` that expect its end are not blamed.
type Twice = !Int; ?Int

double : dualof Twice -> ()
double c = let (n, c) = receive c in c |> send (2 * n) |> wait

main : Int
main =
  let c = forkWith @Twice @() double in  -- error: unended-protocol
  let (n, c) = c |> send 21 |> receive in
  close c; n
