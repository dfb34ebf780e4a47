-- prints: 7
type Tally = &{Add: ?Int; Tally, Total: !Int; Close}

tally : Int -> Tally -> ()
tally n (Add c) = let (m, c) = receive c in tally (n + m) c
tally n (Total c) = sendAndClose @Int n c

main : Int
main =
  forkWith @(dualof Tally) @() (tally 0)
    |> select Add |> send 3 |> select Add |> send 4 |> select Total |> receiveAndWait @Int
