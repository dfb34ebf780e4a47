-- Three philosophers share three forks, and each picks up the left
-- one first. Most schedules let all of them eat. In some, each holds
-- one fork and waits for ever for another.
--
-- Try: Run, and all is well. Now press "Find a deadlock". Then mend
-- it: let the last philosopher pick up `a` before `c`. Press "Find a
-- deadlock" again, and Parley proves that no schedule gets stuck.

-- Taking a fork starts a session. Closing it puts the fork back.
type Fork = *?Close

lend : dualof Fork -> ()
lend place =
  wait (accept @Close place);
  lend place

philosopher : Fork -> Fork -> *!() -> ()
philosopher first second fed =
  let one = receive_ @Close first in
  let other = receive_ @Close second in
  close one;
  close other;
  send_ @() () fed

layFork : () -> Fork
layFork _ =
  let (handle, place) = new @Fork () in
  fork (\_:() 1-> lend place);
  handle

main : String
main =
  let a = layFork () in
  let b = layFork () in
  let c = layFork () in
  let (fed, news) = new @*!() () in
  fork (\_:() 1-> philosopher a b fed);
  fork (\_:() 1-> philosopher b c fed);
  fork (\_:() 1-> philosopher c a fed);
  repeat @() 3 (\_:() -> receive_ @() news);
  "Everyone has eaten."
