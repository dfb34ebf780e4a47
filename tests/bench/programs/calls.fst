-- Calls and arithmetic: Takeuchi's function, and the longest Collatz run below 100,000.
tak : Int -> Int -> Int -> Int
tak x y z = if y < x then tak (tak (x - 1) y z) (tak (y - 1) z x) (tak (z - 1) x y) else z

collatz : Int -> Int -> Int
collatz n steps =
  if n == 1 then steps
  else if mod n 2 == 0 then collatz (n / 2) (steps + 1)
  else collatz (3 * n + 1) (steps + 1)

longest : Int -> Int -> Int
longest n best = if n == 0 then best else longest (n - 1) (max best (collatz n 0))

main : Int
main = tak 30 20 11 + longest 100000 0
