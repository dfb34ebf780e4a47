-- prints: (-3, [3,1], 6)
(++) : Int -> Int -> [Int]
x ++ y = [x + y, x - y]

main : (Int, [Int], Int)
main = (negate $ 1 + 2, 1 + 1 ++ 1, 1 + 2 |> (* 2))
