-- Allocation: 200,000 insertions into a persistent search tree, each of which copies its path.
data Set = Empty | Branch Set Int Set

insert : Int -> Set -> Set
insert key set = case set of {
    Empty -> Branch Empty key Empty,
    Branch left here right ->
      if key < here then Branch (insert key left) here right
      else if key > here then Branch left here (insert key right)
      else set
  }

fill : Int -> Int -> Set -> Set
fill n seed set =
  if n == 0 then set
  else let seed = mod (seed * 48271) 2147483647 in fill (n - 1) seed (insert (mod seed 50000) set)

size : Set -> Int
size set = case set of { Empty -> 0, Branch left _ right -> size left + 1 + size right }

main : Int
main = size (fill 200000 1 Empty)
