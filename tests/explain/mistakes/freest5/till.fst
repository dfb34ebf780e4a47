type Till = +{Add: !Int; Till, Sum: ?Int; Close}

till : Int -> Dual Till -> ()
till total (&Add (?n ; c)) = till (total + n) c
till total (&Sum c) = c |> send total |> wait

ring : Till -> [Int] -1-> Int
ring c [] =
  let (total, c) = receive (select Sum c) in
  close c;
  total
ring c (n :: rest) = ring (c |> select Add |> send n) rest

main : () -> ()
main _ =
  let (shopper, clerk) = channel @Till in
  fork (\(_ : ()) -1-> till 0 clerk);
  print (ring shopper [3, 4])

_ = main ()

{- mistakes
[Int] -1-> Int  ==>  [Int] -> Int  ==>  captured-linear, fix
()) -1-> till  ==>  ()) -> till  ==>  captured-linear, fix
(\(_ : ()) -1-> till 0 clerk)  ==>  (till 0 clerk)  ==>  type-mismatch, fix
?Int; Close}  ==>  ?Int}  ==>  unended-protocol, fix
?Int; Close}  ==>  ?Int; End}  ==>  unknown-type, fix
?Int; Close}  ==>  ?Int; Wait}  ==>  wrong-step, fix
close c;⏎  total  ==>  total  ==>  unused-linear, fix
close c;  ==>  wait c;  ==>  wrong-step, fix
 |> wait  ==>    ==>  type-mismatch, fix
 |> wait  ==>   |> close  ==>  wrong-step, fix
Dual Till  ==>  Till  ==>  wrong-step, fix
(shopper, clerk)  ==>  (clerk, shopper)  ==>  protocol-mismatch, fix
channel @Till  ==>  channel @Till ()  ==>  too-many-arguments, fix
channel @Till  ==>  channel Till  ==>  unknown-constructor, fix
c |> select Add |> send n  ==>  c |> send n  ==>  wrong-step, fix
c |> select Add |> send n  ==>  c |> select Add  ==>  protocol-mismatch
c |> select Add |> send n  ==>  c |> send Add |> send n  ==>  wrong-step, fix
c |> select Add |> send n  ==>  c |> select_ Add |> send n  ==>  wrong-step, fix
|> send n)  ==>  |> send_ n)  ==>  wrong-step, fix
receive (select Sum c)  ==>  receive select Sum c  ==>  missing-argument, fix
receive (select Sum c)  ==>  receive c  ==>  wrong-step, fix
select Sum c  ==>  select Sun c  ==>  unknown-label, fix
(&Sum c)  ==>  (Sum c)  ==>  unknown-constructor, fix
(&Sum c)  ==>  (*&Sum c)  ==>  wrong-step, fix
(&Add (?n ; c)) = till (total + n) c  ==>  (&Add c) = till total c  ==>  protocol-mismatch
c |> send total |> wait  ==>  wait (send c total)  ==>  not-a-channel, fix
c |> send total |> wait  ==>  send total c; wait c  ==>  used-twice, fix
c |> send total |> wait  ==>  c |> send "total" |> wait  ==>  type-mismatch
let (total, c) = receive  ==>  let (c, total) = receive  ==>  not-a-channel, fix
let (total, c) = receive  ==>  let total = receive  ==>  used-twice, fix
till 0 clerk  ==>  till(0, clerk)  ==>  type-mismatch, fix
print (ring shopper [3, 4])  ==>  print ring shopper [3, 4]  ==>  too-many-arguments, fix
print (ring  ==>  putStrLn (ring  ==>  type-mismatch, fix
print (ring  ==>  printIntLn (ring  ==>  other-dialect, fix
till : Int -> Dual Till -> ()⏎  ==>    ==>  missing-signature, fix
⏎_ = main ()⏎  ==>    ==>  unused-main, fix
= +{Add  ==>  = &{Add  ==>  wrong-step, fix
Add: !Int;  ==>  Add: ?Int;  ==>  wrong-step, fix
Add: !Int;  ==>  Add:  ==>  wrong-step, fix
Add: !Int;  ==>  Add: !Char;  ==>  type-mismatch, fix
Sum: ?Int;  ==>  Sum:  ==>  wrong-step, fix
till : Int ->  ==>  till : Int -1->  ==>  used-twice, fix
receive (select Sum c)  ==>  receive  ==>  pattern-mismatch
c |> select Add |> send n  ==>  c |> send n |> select Add  ==>  wrong-step, fix
till total (&Sum c) = c |> send total |> wait⏎  ==>    ==>  missing-cases, fix
(&Add (?n ; c)) = till (total + n) c  ==>  (&Add c) = till (total + n) c  ==>  unknown-name, fix
channel @Till  ==>  new @Till ()  ==>  other-dialect, fix
-}
