-- With `+{…}` this end selects one branch. The other end has
-- `&{…}`, and its `match` must be ready for all of them.
-- `c & f` means `f c`, so a conversation reads left to right.
--
-- Try: add the branch `Hours: ?Int` to Kiosk. The error has a
-- quick fix that adds what the match now lacks.

type Kiosk = +{Buy: !Int; ?Int, Greet: ?String}

kiosk : dualof Kiosk -> Skip
kiosk c =
  match c with {
    Buy c ->
      let (apples, c) = receive c in
      send (apples * 40) c,
    Greet c -> send "Good morning" c
  }

main : Int
main =
  let (c, s) = new Kiosk in
  fork (kiosk s);
  let (cents, _) = select Buy c & send 3 & receive in
  cents
