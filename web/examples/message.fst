-- A channel has two ends, and the type of each says what must
-- happen there: `!Int` sends an integer, `?Int` receives one.
-- Press Run, then look at the Trace.
--
-- Try: send True instead of 42. The mistake shows before any run.

speaker : !Int -> Skip
speaker c = send 42 c

main : Int
main =
  let (near, far) = new !Int in
  fork (speaker near);
  let (answer, _) = receive far in
  answer
