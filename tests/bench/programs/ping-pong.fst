-- Switching between processes: two million questions to a server that keeps a running total.
type Tally : SL = &{Add: ?Int; !Int; Tally, Done: Skip}

tally : Int -> Tally -> Skip
tally total c = match c with {
    Add c -> let (n, c) = receive c in tally (total + n) (send (total + n) c),
    Done c -> c
  }

ask : Int -> Int -> dualof Tally -> Int
ask n latest c =
  if n == 0 then let _ = select Done c in latest
  else let (total, c) = select Add c & send n & receive in ask (n - 1) total c

main : Int
main = let (server, client) = new Tally in fork (tally 0 server); ask 2000000 0 client
