data Cup = Cup Int Bool

type Order = +{Tea: ?Int; Close, Coffee: ?Int; Close}

add : Int -> Int -> Int
add x y = x + y

size : Cup -> Int
size (Cup n hot) = if hot then n else 0

serve : dualof Order -> ()
serve (Tea c) = c |> send 2 |> wait
serve (Coffee c) = wait (send 3 c)

order : Bool -> Order -> Int
order early c =
  let c = if early then select Coffee c else select Tea c in
  let (price, c) = receive c in
  close c;
  add price (add 1 2)

leave : Bool -> Close -> Int
leave tips c = if tips then (close c; 1) else (close c; 0)

count : !Int; !Int; Close -> ()
count c =
  let c = send 1 c in
  let c = send 2 c in
  close c

main : Int
main =
  let (guest, bar) = new @Order () in
  fork (\_:() 1-> serve bar);
  order True guest + size (Cup 1 True)

{- mistakes
  close c;⏎  add  ==>    add  ==>  unused-linear, fix
(price, c) = receive c in⏎  close c;  ==>  (price, _) = receive c in  ==>  discarded-linear, fix
 |> wait  ==>    ==>  type-mismatch, fix
wait (send 3 c)  ==>  send 3 c  ==>  type-mismatch, fix
wait (send 3 c)  ==>  send 3 c; ()  ==>  discarded-linear, fix
(close c; 0)  ==>  0  ==>  uneven-branches, fix
(close c; 1)  ==>  1  ==>  uneven-branches, fix
in⏎  close c⏎  ==>  in⏎  ()⏎  ==>  unused-linear, fix
in⏎  close c⏎  ==>  in⏎  c⏎  ==>  type-mismatch, fix
  close c;⏎  add  ==>    wait c;⏎  add  ==>  wrong-step, fix
|> wait  ==>  |> close  ==>  wrong-step, fix
(close c; 1) else (close c; 0)  ==>  (wait c; 1) else (wait c; 0)  ==>  wrong-step, fix
new @Order ()  ==>  new @Order  ==>  pattern-mismatch, fix
add 1 2  ==>  add(1, 2)  ==>  type-mismatch, fix
add price (add 1 2)  ==>  add(price, add(1, 2))  ==>  type-mismatch, fix
add price (add 1 2)  ==>  add(price + 1, 2) + add (3, -4)  ==>  type-mismatch, fix
Cup 1 True  ==>  Cup(1, True)  ==>  type-mismatch, fix
Cup 1 True  ==>  Cup True 1  ==>  type-mismatch, fix
send 3 c  ==>  send(3, c)  ==>  missing-argument, fix
select Tea c  ==>  send Tea c  ==>  wrong-step, fix
select Coffee c else select Tea c  ==>  send Coffee c else send "Tea" c  ==>  wrong-step, fix
send 1 c in⏎  let c = send 2 c  ==>  send c 1 in⏎  let c = send c 2  ==>  not-a-channel, fix
let c = send 1 c in⏎  let c = send 2 c in  ==>  send 1 c;⏎  send 2 c;  ==>  used-twice, fix
add : Int -> Int -> Int⏎  ==>    ==>  missing-signature, fix
size : Cup -> Int⏎  ==>    ==>  missing-signature, fix
serve : dualof Order -> ()⏎  ==>    ==>  missing-signature, fix
leave : Bool -> Close -> Int⏎  ==>    ==>  missing-signature, fix
add : Int -> Int -> Int  ==>  add : Itn -> Itn -> Itn  ==>  unknown-type, fix
add price (add 1 2)  ==>  addd price (addd 1 2)  ==>  unknown-name, fix
!Int; !Int; Close  ==>  !Int; !Int; End  ==>  unknown-type, fix
Close, Coffee: ?Int; Close}⏎  ==>  End, Coffee: ?Int; End}⏎  ==>  unknown-type, fix
-}
