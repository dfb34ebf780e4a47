-- With buffers this would finish.
-- options: --channels=sync
-- status: 4
main : Int
main =
  let (w, r) = new !Int in
  send 1 w;  -- error: deadlock
  fst [Int, Skip] (receive r)
