-- A channel's type is a script:
-- send a number, then receive one,
-- then wait for the other end to close.
type Order = !Int ; ?Int ; Wait

customer : Order -> ()
customer c =
  let c = send 3 c in
  let (price, c) = receive c in
  putStrLn (show price ++ " cents") ;
  wait c

-- The same script, from the other end.
baker : Dual Order -> ()
baker c =
  let (buns, c) = receive c in
  let c = send (buns * 80) c in
  close c

_ = customer (forkWith baker)

-- Press Run, and open the Trace.
-- Press baker's Talk to be the customer.
-- Try: send "three" in place of 3.
