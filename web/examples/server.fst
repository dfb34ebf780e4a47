-- A shared channel, written with `*`, may be used by many processes.
-- Each client takes from it a private session with the server.
--
-- Try: run it with the seeds 1, 2 and 3. The tickets go to whoever
-- comes first, but no two clients ever get the same one.

type Visit = !String; ?Int; Close

machine : Int -> *!Visit -> ()
machine next door =
  let (name, c) = receive (accept @Visit door) in
  putStrLn (name ^^ " gets ticket " ^^ show @Int next);
  c |> send next |> wait;
  if next < 3 then machine (next + 1) door else ()

customer : String -> *?Visit -> ()
customer name door =
  let (_, c) = receive_ @Visit door |> send name |> receive in
  close c

main : ()
main =
  let (outside, inside) = new @*?Visit () in
  fork (\_:() 1-> customer "Red" outside);
  fork (\_:() 1-> customer "Green" outside);
  fork (\_:() 1-> customer "Blue" outside);
  machine 1 inside
