module List where

-- Joins two lists.
(++) : [Int] -> [Int] -> [Int]
(++) [] ys = ys
(++) (x :: xs) ys = x :: (xs ++ ys)

-- The first element.
head : [Int] -> Int
head [] = error @Int "`head` needs a list that is not empty."
head (x :: _) = x

-- The last element.
last : [Int] -> Int
last [] = error @Int "`last` needs a list that is not empty."
last (x :: xs) = if null xs then x else last xs

-- All but the first element.
tail : [Int] -> [Int]
tail [] = error @[Int] "`tail` needs a list that is not empty."
tail (_ :: xs) = xs

-- All but the last element.
init : [Int] -> [Int]
init [] = error @[Int] "`init` needs a list that is not empty."
init (x :: xs) = if null xs then [] else x :: init xs

-- A list of one element.
singleton : Int -> [Int]
singleton x = [x]

-- Whether a list is empty.
null : [Int] -> Bool
null [] = True
null (_ :: _) = False

-- The number of elements.
length : [Int] -> Int
length xs = foldl @Int (\n:Int _:Int -> n + 1) 0 xs

-- Applies a function to each element.
map : (Int -> Int) -> [Int] -> [Int]
map _ [] = []
map f (x :: xs) = f x :: map f xs

-- The elements from last to first.
reverse : [Int] -> [Int]
reverse xs = foldl @[Int] (\done:[Int] x:Int -> x :: done) [] xs

-- Puts a separator between each two elements.
intersperse : Int -> [Int] -> [Int]
intersperse _ [] = []
intersperse separator (x :: xs) = if null xs then [x] else x :: separator :: intersperse separator xs

-- Combines the elements from the left: `foldl f z [1, 2]` is `f (f z 1) 2`.
foldl : forall a:*T . (a -> Int -> a) -> a -> [Int] -> a
foldl _ state [] = state
foldl f state (x :: xs) = foldl @a f (f state x) xs

-- Combines the elements from the right: `foldr f z [1, 2]` is `f 1 (f 2 z)`.
foldr : forall a:*T . (Int -> a -> a) -> a -> [Int] -> a
foldr _ state [] = state
foldr f state (x :: xs) = let rest = foldr @a f state xs in f x rest

-- Whether some element passes a test.
any : (Int -> Bool) -> [Int] -> Bool
any _ [] = False
any test (x :: xs) = test x || any test xs

-- Whether every element passes a test.
all : (Int -> Bool) -> [Int] -> Bool
all _ [] = True
all test (x :: xs) = test x && all test xs

-- Joins the lists that a function gives for the elements.
concatMap : (Int -> [Int]) -> [Int] -> [Int]
concatMap _ [] = []
concatMap f (x :: xs) = f x ++ concatMap f xs

-- Adds the elements.
sum : [Int] -> Int
sum xs = foldl @Int (+) 0 xs

-- Multiplies the elements.
product : [Int] -> Int
product xs = foldl @Int (*) 1 xs

-- The largest element.
maximum : [Int] -> Int
maximum [] = error @Int "`maximum` needs a list that is not empty."
maximum (x :: xs) = foldl @Int max x xs

-- The smallest element.
minimum : [Int] -> Int
minimum [] = error @Int "`minimum` needs a list that is not empty."
minimum (x :: xs) = foldl @Int min x xs

-- Every state that `foldl` goes through.
scanl : (Int -> Int -> Int) -> Int -> [Int] -> [Int]
scanl _ state [] = [state]
scanl f state (x :: xs) = state :: scanl f (f state x) xs

-- `scanl`, starting from the first element.
scanl1 : (Int -> Int -> Int) -> [Int] -> [Int]
scanl1 _ [] = []
scanl1 f (x :: xs) = scanl f x xs

-- Every state that `foldr` goes through, the final one first.
scanr : (Int -> Int -> Int) -> Int -> [Int] -> [Int]
scanr _ state [] = [state]
scanr f state (x :: xs) = let rest = scanr f state xs in f x (head rest) :: rest

-- `scanr`, starting from the last element.
scanr1 : (Int -> Int -> Int) -> [Int] -> [Int]
scanr1 f xs = if null xs then [] else scanr f (last xs) (init xs)

-- `map` with a state that passes from the first element to the last.
mapAccumL : forall a:*T . (a -> Int -> (a, Int)) -> a -> [Int] -> (a, [Int])
mapAccumL _ state [] = (state, [])
mapAccumL f state (x :: xs) =
  let (state, y) = f state x in
  let (state, ys) = mapAccumL @a f state xs in
  (state, y :: ys)

-- `map` with a state that passes from the last element to the first.
mapAccumR : forall a:*T . (a -> Int -> (a, Int)) -> a -> [Int] -> (a, [Int])
mapAccumR _ state [] = (state, [])
mapAccumR f state (x :: xs) =
  let (state, ys) = mapAccumR @a f state xs in
  let (state, y) = f state x in
  (state, y :: ys)

-- The first `n` elements, or all if there are fewer.
take : Int -> [Int] -> [Int]
take _ [] = []
take n (x :: xs) = if n <= 0 then [] else x :: take (n - 1) xs

-- What follows the first `n` elements.
drop : Int -> [Int] -> [Int]
drop n xs = if n <= 0 || null xs then xs else drop (n - 1) (tail xs)

-- The results of `take` and `drop`.
splitAt : Int -> [Int] -> ([Int], [Int])
splitAt n xs = (take n xs, drop n xs)

-- The elements before the first that fails a test.
takeWhile : (Int -> Bool) -> [Int] -> [Int]
takeWhile _ [] = []
takeWhile test (x :: xs) = if test x then x :: takeWhile test xs else []

-- The elements from the first that fails a test.
dropWhile : (Int -> Bool) -> [Int] -> [Int]
dropWhile _ [] = []
dropWhile test (x :: xs) = if test x then dropWhile test xs else x :: xs

-- Splits a list before the first element that fails a test.
span : (Int -> Bool) -> [Int] -> ([Int], [Int])
span test xs = let front = takeWhile test xs in (front, drop (length front) xs)

-- Splits a list before the first element that passes a test.
break : (Int -> Bool) -> [Int] -> ([Int], [Int])
break test xs = span (\x:Int -> not (test x)) xs

-- Whether a list holds an integer.
elem : Int -> [Int] -> Bool
elem wanted xs = any (\x:Int -> x == wanted) xs

-- Whether a list lacks an integer.
notElem : Int -> [Int] -> Bool
notElem wanted xs = not (elem wanted xs)

-- The elements that pass a test.
filter : (Int -> Bool) -> [Int] -> [Int]
filter _ [] = []
filter test (x :: xs) = if test x then x :: filter test xs else filter test xs

-- The elements that pass a test, and those that fail it.
partition : (Int -> Bool) -> [Int] -> ([Int], [Int])
partition _ [] = ([], [])
partition test (x :: xs) =
  let passes = test x in
  let (passed, failed) = partition test xs in
  if passes then (x :: passed, failed) else (passed, x :: failed)

-- The element at an index, counted from 0.
nth : [Int] -> Int -> Int
nth [] _ = error @Int "The index lies outside the list."
nth (x :: xs) index = if index == 0 then x else nth xs (index - 1)

-- The element at an index, counted from 0.
elemAt : [Int] -> Int -> Int
elemAt xs index = nth xs index

-- Combines two lists element by element, as far as the shorter goes.
zipWith : (Int -> Int -> Int) -> [Int] -> [Int] -> [Int]
zipWith f (x :: xs) (y :: ys) = f x y :: zipWith f xs ys
zipWith _ _ _ = []

-- Combines three lists element by element, as far as the shortest goes.
zipWith3 : (Int -> Int -> Int -> Int) -> [Int] -> [Int] -> [Int] -> [Int]
zipWith3 f (x :: xs) (y :: ys) (z :: zs) = f x y z :: zipWith3 f xs ys zs
zipWith3 _ _ _ _ = []

-- Whether two lists have the same elements in the same order.
equal : [Int] -> [Int] -> Bool
equal (x :: xs) (y :: ys) = x == y && equal xs ys
equal xs ys = null xs && null ys
