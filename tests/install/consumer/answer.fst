main : Int
main =
  let (w, r) = new !Int in
  fork (send 21 w);
  let (n, _) = receive r in
  n * 2
