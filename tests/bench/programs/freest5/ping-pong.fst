-- Switching between processes: two million questions to a server that keeps a running total.
type Tally = &{Add: ?Int ; !Int ; Tally, Done: Wait}

tally : Int -> Tally -> ()
tally total (&Add (?n ; c)) = tally (total + n) (send (total + n) c)
tally _ (&Done Wait) = ()

ask : Int -> Int -> Dual Tally -> Int
ask 0 latest c = close (select Done c) ; latest
ask n _ c = let (total, c) = c |> select Add |> send n |> receive in ask (n - 1) total c

_ = print (ask 2000000 0 (forkWith (tally 0)))
