-- Session types keep each channel in order, but say nothing about
-- the order between channels. This program checks, and yet each
-- process waits for the other to speak first.
--
-- Try: run it and see who waits for whom. Then swap the two
-- marked lines.

polite : ?Int -> !Int -o Skip
polite inbox outbox =
  let (n, _) = receive inbox in
  send (n + 1) outbox

main : Int
main =
  let (ask, asked) = new !Int in
  let (reply, replied) = new !Int in
  fork (polite asked reply);
  let (n, _) = receive replied in  -- this line
  let _ = send 1 ask in            -- and this one
  n
