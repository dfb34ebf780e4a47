-- Calls and arithmetic: Takeuchi's function, and the longest Collatz run below 100,000.
tak : Int -> Int -> Int -> Int
tak x y z
  | y < x = tak (tak (x - 1) y z) (tak (y - 1) z x) (tak (z - 1) x y)
  | otherwise = z

longest : Int -> Int -> Int
longest 0 best = best
longest n best = longest (n - 1) (max best (collatz n 0))
  where
    collatz : Int -> Int -> Int
    collatz 1 steps = steps
    collatz n steps
      | even n = collatz (n / 2) (steps + 1)
      | otherwise = collatz (3 * n + 1) (steps + 1)

_ = print (tak 30 20 11 + longest 100000 0)
