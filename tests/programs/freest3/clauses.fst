-- prints: ([1,2,3,5], 6, 2.5)
import List

data Shape = Dot | Line Int | Group Shape Shape

insert : Int -> [Int] -> [Int]
insert x [] = [x]
insert x (y :: ys)
  | x <= y = x :: y :: ys
  | otherwise = y :: insert x ys

size : Shape -> Int
size (Group (Line a) (Line b)) = a * b
size s = case s of { Line n | n < 0 -> -n | otherwise -> n, _ -> 0 }

low, high : Float
low = 1.0
high = 4.0

main : ([Int], Int, Float)
main = (foldr @[Int] insert [] [3, 5, 1, 2], size (Group (Line 2) (Line 3)) + size Dot, (low +. high) /. 2.0)
