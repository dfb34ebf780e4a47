type Feed = +{More: !Int; Feed, Done: Close}

adder : ?Int; !Int; Wait -> ()
adder (?n ; c) = c |> send (n + 1) |> wait

feed : Feed -> [Int] -1-> ()
feed c xs = close (select Done (foldl (\c -> \x -1-> c |> select More |> send x) c xs))

menu : Bool -> +{Tea: Close, Cake: Close} -> ()
menu hot c = if hot then close (select Tea c) else close (select Tea c)

peek : *?Int -> Int
peek c = let n = receive_ c in n

post : *!Int -> ()
post c = send_ 1 c; ()

final : ?Int; Close -> Int
final (?n ; c) = close c; n

next : Int -> Int
next n = n + 1

sign : Int -> Int
sign 0 = 0
sign n = 1

_ = putStrLn ("Got " ++ show (sign 2))

_ =
  let c = forkWith adder in
  print $ c |> send 1 |> receiveAndClose

{- mistakes
|> receiveAndClose  ==>  |> receive  ==>  kind-mismatch, fix
|> receiveAndClose  ==>  |> receive |> close  ==>  not-a-channel, fix
forkWith adder  ==>  fork adder  ==>  type-mismatch, fix
\c -> \x -1->  ==>  \c x ->  ==>  captured-linear, fix
\c -> \x -1->  ==>  \c x -1->  ==>  type-mismatch, fix
\c -> \x -1->  ==>  \(c : Feed) (x : Int) ->  ==>  captured-linear, fix
close (select Done (foldl (\c -> \x -1-> c |> select More |> send x) c xs))  ==>  map (\x -> c |> select More |> send x) xs; close (select Done c)  ==>  captured-linear
select Tea c) else close (select Tea c  ==>  select Tae c) else close (select Tae c  ==>  unknown-label, fix
let n = receive_ c  ==>  let (n, c) = receive c  ==>  wrong-step, fix
send_ 1 c; ()  ==>  send_ 1 c  ==>  type-mismatch, fix
send_ 1 c; ()  ==>  send_ 1 c; close c  ==>  wrong-step
(?n ; c) = close c; n  ==>  (?n ; Close) = n  ==>  unknown-constructor, fix
(?n ; c) = close c; n  ==>  (?n ; _) = n  ==>  discarded-linear, fix
next : Int -> Int  ==>  next : a -> a  ==>  type-mismatch, fix
sign 0 = 0⏎  ==>  sign 0 = 0⏎one = 1⏎  ==>  missing-signature, fix
("Got " ++ show (sign 2))  ==>  "Got " ++ show (sign 2)  ==>  type-mismatch, fix
show (sign 2)  ==>  sign 2  ==>  type-mismatch, fix
show (sign 2)  ==>  (show . sign 2)  ==>  type-mismatch, fix
-}
