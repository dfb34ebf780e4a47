-- Exploring: philosophers who eat twice. The last takes the forks in the other order, so none can deadlock.
type Fork = *?Close

seats : Int
seats = 6

lend : dualof Fork -> ()
lend place = wait (accept @Close place); lend place

lay : () -> Fork
lay _ = forkWith @Fork @() lend

dine : Int -> Fork -> Fork -> *!() -> ()
dine meals first second fed =
  if meals == 0
  then send_ @() () fed
  else
    let one = receive_ @Close first in
    let other = receive_ @Close second in
    close one; close other; dine (meals - 1) first second fed

seat : Int -> Fork -> Fork -> *!() -> ()
seat n first left fed =
  if n == 1
  then fork (\_:() 1-> dine 2 first left fed)
  else let right = lay () in fork (\_:() 1-> dine 2 left right fed); seat (n - 1) first right fed

main : ()
main =
  let (fed, news) = new @*!() () in
  let first = lay () in
  seat seats first first fed;
  repeat @() seats (\_:() -> receive_ @() news)
