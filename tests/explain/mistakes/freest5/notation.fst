data Tree a = Leaf | Node (Tree a) a (Tree a)

type Parcel a = !a ; Close
type Reply = !(Maybe Int) ; ?Int ; Close

size : Tree Int -> Int
size Leaf = 0
size (Node l _ r) = size l + 1 + size r

orZero : Maybe Int -> Int
orZero Nothing = 0
orZero (Just n) = n

isLast : Int -> Bool
isLast (-1) = True
isLast _ = False

open : Dual (Parcel Int) -> Int
open c =
  let (n, c) = receive c in
  wait c ;
  n

twice : Int -> [Int]
twice n = n :: [n]

greet : () -> ()
greet _ =
  putStrLn "Hello" ;
  putStrLn "again" ;
  print (abs (-2))

named : Int
named = (orZero (id @(Maybe Int) Nothing) : Int)

_ =
  let (a, b) = channel @(Parcel Int) in
  let (c, d) = channel @(!Char ; Close) in
  fork (\(_ : ()) -1-> sendAndClose 1 a ; sendAndClose 'x' c) ;
  print (open b, receiveAndWait @Char d, map (\(x : Int) -> x + 1) [1, 2])

{- mistakes
Node (Tree a) a (Tree a)  ==>  Node Tree a a (Tree a)  ==>  type-arity, fix
Node (Tree a) a (Tree a)  ==>  Node Tree a a Tree a  ==>  type-arity, fix
!(Maybe Int)  ==>  !Maybe Int  ==>  type-arity, fix
; ?Int ; Close  ==>  ; ?Int Close  ==>  missing-token, fix
Dual (Parcel Int)  ==>  Dual Parcel Int  ==>  type-arity, fix
orZero (Just n)  ==>  orZero Just n  ==>  clause-arity, fix
size (Node l _ r)  ==>  size Node l _ r  ==>  clause-arity, fix
isLast (-1)  ==>  isLast -1  ==>  missing-token, fix
abs (-2)  ==>  abs -2  ==>  missing-argument, fix
channel @(Parcel Int)  ==>  channel @Parcel Int  ==>  missing-token, fix
channel @(!Char ; Close)  ==>  channel @!Char ; Close  ==>  missing-token, fix
id @(Maybe Int)  ==>  id @Maybe Int  ==>  missing-token, fix
map (\(x : Int) -> x + 1)  ==>  map \(x : Int) -> x + 1  ==>  missing-token, fix
"Hello" ;  ==>  "Hello"  ==>  missing-token, fix
"Hello" ;⏎  putStrLn "again" ;  ==>  "Hello"⏎  putStrLn "again"  ==>  missing-token, fix
wait c ;  ==>  wait c  ==>  missing-token, fix
⏎named : Int  ==>  ⏎ named : Int  ==>  indentation, fix
⏎greet : ()  ==>  ⏎ greet : ()  ==>  indentation, fix
=⏎  putStrLn "Hello" ;⏎  putStrLn "again" ;  ==>  = do⏎  putStrLn "Hello"⏎  putStrLn "again"  ==>  foreign-syntax, fix
let (n, c) = receive c in  ==>  (n, c) <- receive c  ==>  foreign-syntax, fix
let (n, c) = receive c in  ==>  (n, c) <- receive c ;  ==>  foreign-syntax, fix
wait c ;⏎  n  ==>  wait c ;⏎  return n  ==>  foreign-syntax, fix
greet : () -> ()  ==>  greet : () -> IO ()  ==>  foreign-syntax, fix
Nothing) : Int)  ==>  Nothing) :: Int)  ==>  foreign-syntax, fix
n :: [n]  ==>  n : [n]  ==>  foreign-syntax, fix
n :: [n]  ==>  [1..n]  ==>  foreign-syntax
channel @(Parcel Int)  ==>  new @(Parcel Int) ()  ==>  other-dialect, fix
receiveAndWait @Char  ==>  receiveAndWait [Char]  ==>  other-dialect, fix
let (a, b) = channel @(Parcel Int) in⏎  let  ==>  let (a, b) = channel @(Parcel Int);  ==>  foreign-syntax, fix
-}
