-- prints: (1, 512, 4, 5, 2, -4, 4)
-- options: --dialect=2
main : (Int, Int, Int, Int, Int, Int, Int)
main = (negate $ 1 + 2, 2 ^ 3 ^ 2, 9 - 3 - 2, (/ 2) 10, (10 /) 5, -7 / 2, -2 ^ 2)
