-- Records, variants, the linear unit and selection as a value.
-- prints: 12
type Reply = <Some: Int, None: ()>
type Gate : SL = +{Pass: !LinUnit; !Int, Refuse: Skip}

pass : Gate -> !LinUnit; !Int
pass = select Pass

collectReply : dualof Gate -> Reply
collectReply c = match c with {
  Pass c -> let (ticket, c) = receive c in let () = ticket in let (n, _) = receive c in Some n,
  Refuse _ -> None ()
}

main : Int
main =
  let (w, r) = new Gate in
  let {gate = g, fare = n} = {fare = 12, gate = w} in
  fork (pass g & send linUnit & send n);
  case collectReply r of { Some m -> m, None _ -> 0 }
