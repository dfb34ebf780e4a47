-- `;` puts steps in order. The other end of a channel does the
-- opposite at each step: its type is the dual. Each operation
-- gives the channel back, with what is left of its protocol.
--
-- Try: tick "Protocol hints" below, and watch the protocol shrink.
-- Then delete one of the two sends in `client`.

type Compare = !Int; !Int; ?Bool

client : Compare -> Bool
client c =
  let c = send 3 c in
  let c = send 8 c in
  let (less, _) = receive c in
  less

judge : dualof Compare -> Skip
judge c =
  let (x, c) = receive c in
  let (y, c) = receive c in
  send (x < y) c

main : Bool
main =
  let (c, s) = new Compare in
  fork (judge s);
  client c
