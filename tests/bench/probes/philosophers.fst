-- Exploring: twenty philosophers who all take the left fork first. Each fork is a server.
type Grip = ?();Close
type Fork = *?Grip

lend : () -> dualof Grip 1-> ()
lend _ grip = sendAndWait @() () grip

lay : () -> Fork
lay _ = forkWith @Fork @Diverge (runServer @Grip @() lend ())

pickUp : Fork -> Close
pickUp source = let (_, grip) = receive (receive_ @Grip source) in grip

dine : Fork -> Fork -> *!() -> ()
dine left right done =
  let first = pickUp left in
  let second = pickUp right in
  close first; close second; send_ @() () done

seat : Int -> Fork -> Fork -> *!() -> ()
seat n first left done =
  let right = if n == 1 then first else lay () in
  fork (\_:() 1-> dine left right done);
  if n == 1 then () else seat (n - 1) first right done

main : ()
main =
  let (done, finished) = new @(*!()) () in
  let first = lay () in
  seat 20 first first done;
  repeat @() 20 (\_:() -> receive_ @() finished)
