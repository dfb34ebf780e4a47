data Tree = Tip | Fork Tree Int Tree

type Wire = +{Tip: Skip, Fork: Wire; !Int; Wire}

emit : forall k:1S . Tree -> Wire; k -> k
emit Tip c = select Tip c
emit (Fork left n right) c = c |> select Fork |> emit @(!Int; Wire; k) left |> send n |> emit @k right

total : forall k:1S . dualof Wire; k -> (Int, k)
total (Tip c) = (0, c)
total (Fork c) =
  let (a, c) = total @(?Int; dualof Wire; k) c in
  let (n, c) = receive c in
  let (b, c) = total @k c in
  (a + n + b, c)

main : Int
main =
  let (here, there) = new @(Wire; Close) () in
  fork (\_:() 1-> close (emit @Close (Fork Tip 1 Tip) here));
  let (sum, there) = total @Wait there in
  wait there;
  sum

{- mistakes
@(Wire; Close)  ==>  @Wire  ==>  unended-protocol, fix
@(Wire; Close)  ==>  @(Wire; Wait)  ==>  wrong-type-argument, fix
= +{Tip  ==>  = &{Tip  ==>  wrong-step, fix
(Fork left n right) c  ==>  (Fork left right n) c  ==>  type-mismatch, fix
-}
