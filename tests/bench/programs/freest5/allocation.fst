-- Allocation: 200,000 insertions into a persistent search tree, each of which copies its path.
data Set a = Empty | Branch (Set a) a (Set a)

insert : Int -> Set Int -> Set Int
insert key Empty = Branch Empty key Empty
insert key set@(Branch left here right)
  | key < here = Branch (insert key left) here right
  | key > here = Branch left here (insert key right)
  | otherwise = set

fill : Int -> Int -> Set Int -> Set Int
fill 0 _ set = set
fill n seed set = fill (n - 1) next (insert (mod next 50000) set)
  where next = mod (seed * 48271) 2147483647

size : forall a -> Set a -> Int
size Empty = 0
size (Branch left _ right) = size left + 1 + size right

_ = print (size (fill 200000 1 Empty))
