type Session = !String; ?Int; Close
type Service = *?Session

answer : () -> Dual Session -> ()
answer _ c =
  let (text, c) = receive c in
  sendAndWait (length text) c

ask : Service -> ForkJoin -> *!Int -> ()
ask service done results =
  let c = receive_ service in
  let n = c |> send "four" |> receiveAndClose in
  send_ n results;
  join done

ring : *+{Ding} -> ()
ring bell = select_ Ding bell; ()

hear : *&{Ding} -> ()
hear (*&Ding) = ()

first : *?Int -> Int
first (*?n) = n

_ =
  let (service, desk) = channel @Service in
  let (done, finished) = channel @ForkJoin in
  let (results, inbox) = channel @(*!Int) in
  fork (\_ -> runServer answer () desk);
  parallel 2 (\_ -> ask service done results);
  await 2 finished;
  print (first inbox)

{- mistakes
receive_ service  ==>  receive service  ==>  wrong-step, fix
receive_ service  ==>  request service  ==>  other-dialect, fix
receive_ service  ==>  accept service  ==>  protocol-mismatch, fix
let c = receive_  ==>  let (c, _) = receive_  ==>  pattern-mismatch, fix
send_ n results  ==>  send n results  ==>  wrong-step, fix
select_ Ding  ==>  select Ding  ==>  wrong-step, fix
(*&Ding)  ==>  (&Ding _)  ==>  wrong-step, fix
(*?n)  ==>  (?n ; _)  ==>  wrong-step, fix
= receive c in  ==>  = receive_ c in  ==>  wrong-step, fix
sendAndWait  ==>  sendAndClose  ==>  protocol-mismatch, fix
receiveAndClose  ==>  receiveAndWait  ==>  protocol-mismatch, fix
ForkJoin -> *!Int  ==>  ForkJoin -> !Int  ==>  wrong-step, fix
= *?Session  ==>  = ?Session  ==>  wrong-step, fix
(service, desk)  ==>  (desk, service)  ==>  protocol-mismatch, fix
parallel 2  ==>  repeat 2  ==>  other-dialect, fix
(\_ -> ask  ==>  (\_ -1-> ask  ==>  type-mismatch, fix
!String; ?Int; Close  ==>  !String; ?Int  ==>  protocol-mismatch, fix
(length text)  ==>  length text  ==>  missing-argument, fix
-}
