-- A whole tree travels over one channel, and the types make sure
-- that every subtree arrives. Open the Trace to watch it go.
-- Try: delete `& send n`, and read what the checker says.

data Tree = Tip | Fork Tree Int Tree

type Wire = +{Leaf: Skip, Node: Wire; !Int; Wire}

-- `k` stands for whatever the channel does after this tree.
put : forall k:SL . Tree -> Wire; k -> k
put tree c =
  case tree of {
    Tip -> select Leaf c,
    Fork l n r ->
      select Node c & put [!Int; Wire; k] l & send n & put [k] r
  }

get : forall k:SL . dualof Wire; k -> (Tree, k)
get c =
  match c with {
    Leaf c -> (Tip, c),
    Node c ->
      let (l, c) = get [?Int; dualof Wire; k] c in
      let (n, c) = receive c in
      let (r, c) = get [k] c in
      (Fork l n r, c)
  }

main : Tree
main =
  let (w, r) = new Wire in
  fork (put [Skip] (Fork (Fork Tip 1 Tip) 2 Tip) w);
  let (tree, _) = get [Skip] r in tree
