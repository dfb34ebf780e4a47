-- `numbered` wraps any conversation: it sends a ticket before it, and
-- waits for a receipt after it. It knows nothing about `body`, the
-- protocol in between, nor about `k`, whatever comes afterwards.
--
-- Try: in `client`, change the type argument Skip to !Int. The
-- quick fix works out the right one.

numbered : forall body:SL k:SL .
  Int -> (body; ?Bool; k -> ?Bool; k) -> !Int; body; ?Bool; k -> k
numbered ticket talk c =
  let (_, c) = send ticket c & talk & receive in c

type Note = !Int; !String; ?Bool
type Move = !Int; !Char; !Int; ?Bool

client : Note; Move -> Skip
client c =
  c & numbered [!String, Move] 1 note
    & numbered [!Char; !Int, Skip] 2 move

note : !String; ?Bool; Move -> ?Bool; Move
note c = send "my turn" c

move : !Char; !Int; ?Bool -> ?Bool
move c = send 'e' c & send 4

main : (String, Char, Int)
main =
  let (c, s) = new (Note; Move) in
  fork (client c);
  let (_, s) = receive s in
  let (text, s) = receive s in
  let (_, s) = send True s & receive in
  let (file, s) = receive s in
  let (rank, s) = receive s in
  send True s;
  (text, file, rank)
