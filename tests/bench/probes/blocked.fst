-- Memory: a million processes, each blocked on a channel of its own until the one before it has finished.
runner : ?() -> !() -o Skip
runner before after = let (baton, _) = receive before in send baton after

lineUp : Int -> ?() -> ?()
lineUp n before =
  if n == 0 then before
  else let (after, next) = new !() in fork (runner before after); lineUp (n - 1) next

main : ()
main =
  let (start, first) = new !() in
  let last = lineUp 1000000 first in
  send () start;
  let (baton, _) = receive last in baton
