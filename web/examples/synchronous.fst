-- On a buffered channel, a send goes on at once and the message
-- waits. On a synchronous one, the sender waits for the receiver.
-- Here both processes send first and receive afterwards.
--
-- Try: run it, then set Channels to Synchronous and run it again.

trade : Int -> !Int -> ?Int -o Int
trade mine outbox inbox =
  let _ = send mine outbox in
  let (theirs, _) = receive inbox in
  theirs

main : Int
main =
  let (toPeer, fromMain) = new !Int in
  let (toMain, fromPeer) = new !Int in
  fork (trade 2 toMain fromMain);
  trade 1 toPeer fromPeer
