-- This program is wrong on purpose. A channel end is linear: it is
-- used exactly once, and each operation returns the end to go on
-- with. `sendPoint` uses the old end a second time.
--
-- Try: read the error, and mend the program so that it prints 7.

type Point = !Int; !Int

sendPoint : Point -> Skip
sendPoint c =
  let rest = send 3 c in
  send 4 c

main : Int
main =
  let (w, r) = new Point in
  fork (sendPoint w);
  let (x, r) = receive r in
  let (y, _) = receive r in
  x + y
