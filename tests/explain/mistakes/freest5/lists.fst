closeAll : [Close]' -> ()
closeAll []' = ()
closeAll (c ::' cs) = close c; closeAll cs

waiter : () -> Close
waiter _ = forkWith wait

apply : (Int -1-> Int) -> Int
apply f = f 1

twice : forall (a : *T) -> (a -> a) -> a -> a
twice @a f x = again (f x)
  where
    again : a -> a
    again y = f y

names : [String]
names = ["Ada", "Alan"]

greet : String -> String
greet name = "Hello, " ++ name

_ =
  let one = waiter () in
  let two = waiter () in
  closeAll [one, two]';
  print (map greet names, apply (\n -1-> n + 1), twice succ 0, 1 == 2)

{- mistakes
[one, two]'  ==>  [one, two]  ==>  type-mismatch, fix
[Close]' -> ()  ==>  [Close] -> ()  ==>  pattern-mismatch, fix
(c ::' cs)  ==>  (c :: cs)  ==>  pattern-mismatch, fix
closeAll []'  ==>  closeAll []  ==>  pattern-mismatch, fix
closeAll [one, two]'  ==>  map close [one, two]  ==>  kind-mismatch
closeAll [one, two]'  ==>  print (length [one, two])  ==>  kind-mismatch
[one, two]'  ==>  [one, one]'  ==>  used-twice, fix
[one, two]'  ==>  [one]'  ==>  unused-linear, fix
close c; closeAll cs  ==>  close c  ==>  unused-linear
(\n -1-> n + 1)  ==>  (\n -> n + 1)  ==>  type-mismatch, fix
(\n -1-> n + 1)  ==>  succ  ==>  type-mismatch, fix
apply f = f 1  ==>  apply f = f (f 1)  ==>  used-twice
twice @a f x  ==>  twice f x  ==>  type-mismatch, fix
"Hello, " ++ name  ==>  "Hello, " + name  ==>  type-mismatch, fix
"Hello, " ++ name  ==>  'H' ++ name  ==>  type-mismatch, fix
1 == 2  ==>  "a" == "b"  ==>  type-mismatch
["Ada", "Alan"]  ==>  ["Ada", 1]  ==>  type-mismatch, fix
map greet names  ==>  filter greet names  ==>  unknown-name
let two = waiter ()  ==>  let two = waiter  ==>  missing-argument, fix
_ =⏎  ==>  _ =⏎  let line = getLine in⏎  putStrLn line;⏎  ==>  missing-argument, fix
names : [String]  ==>  names : List String  ==>  unknown-type, fix
names : [String]  ==>  type Name = Name String⏎names : [String]  ==>  kind-mismatch, fix
names : [String]  ==>  type Name = Called String⏎names : [String]  ==>  unknown-type, fix
-}
