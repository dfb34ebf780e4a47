data Tree a = Leaf | Node (Tree a) a (Tree a)

type TreeC a = +{Leaf: Skip, Node: TreeC a; !a; TreeC a}

write : forall (a : *T) (b : 1S) -> Tree a -> TreeC a; b -> b
write Leaf c = select Leaf c
write (Node left x right) c = c |> select Node |> write left |> send x |> write right

read : forall (a : *T) (b : 1S) -> Dual (TreeC a); b -> (Tree a, b)
read (&Leaf c) = (Leaf, c)
read (&Node c) =
  let (left, c) = read c in
  let (x, c) = receive c in
  let (right, c) = read c in
  (Node left x right, c)

root : Tree Int -> Maybe Int
root Leaf = Nothing
root (Node _ x _) = Just x

_ =
  let c = forkWith @(Dual (TreeC Int); Wait) (\c -1-> c |> write (Node Leaf 1 Leaf) |> close) in
  let (tree, c) = read c in
  wait c;
  print (root tree)

{- mistakes
Node (Tree a) a (Tree a)  ==>  Node Tree a a (Tree a)  ==>  type-arity, fix
Dual (TreeC a); b  ==>  Dual TreeC a; b  ==>  type-arity, fix
root : Tree Int  ==>  root : Tree  ==>  type-arity
Maybe Int  ==>  Maybe' Int  ==>  other-dialect, fix
Dual (TreeC a); b  ==>  TreeC a; b  ==>  wrong-step, fix
|> write left |> send x  ==>  |> send x  ==>  wrong-step, fix
|> send x |> write right  ==>  |> write right  ==>  protocol-mismatch
|> send x |> write right  ==>  |> send x  ==>  protocol-mismatch, fix
c |> select Node |> write left  ==>  c |> write left  ==>  wrong-step
  let (x, c) = receive c in⏎  let (right, c) = read c in⏎  (Node left x right, c)  ==>    let (right, c) = read c in⏎  (right, c)  ==>  protocol-mismatch
= select Leaf c  ==>  = c  ==>  protocol-mismatch, fix
= (Leaf, c)  ==>  = Leaf  ==>  type-mismatch, fix
root (Node _ x _)  ==>  root Node _ x _  ==>  clause-arity, fix
root (Node _ x _)  ==>  root (Node x)  ==>  pattern-mismatch
= Just x  ==>  = x  ==>  type-mismatch, fix
write (Node Leaf 1 Leaf)  ==>  write (Node Leaf 'a' Leaf)  ==>  type-mismatch
write (Node Leaf 1 Leaf)  ==>  write Node Leaf 1 Leaf  ==>  missing-argument, fix
 |> close)  ==>  )  ==>  kind-mismatch, fix
  wait c;⏎  ==>    ==>  unused-linear, fix
(TreeC Int); Wait)  ==>  (TreeC Int))  ==>  unended-protocol, fix
let (tree, c) = read c  ==>  let (tree, c) = read @Wait c  ==>  kind-mismatch, fix
-> (Tree a, b)  ==>  -> (b, Tree a)  ==>  type-mismatch, fix
let (x, c) = receive c in⏎  let (right, c) = read c  ==>  let (d, x) = receive c in⏎  let (right, c) = read d  ==>  type-mismatch, fix
= receive c in  ==>  = receive in  ==>  pattern-mismatch, fix
Maybe Int  ==>  List Int  ==>  unknown-type
-}
