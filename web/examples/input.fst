-- From here on the examples are in FreeST 3. Type arguments follow
-- `@`, `|>` is the pipe, and a channel ends with Close and Wait.
-- This dialect can also read input.
--
-- Try: run it, and answer in the box under the output. Then
-- leave out `close c;`, and read what the checker says.

type Greeting = !String; ?String; Close

greeter : dualof Greeting -> ()
greeter c =
  let (name, c) = receive c in
  c |> send ("Hello, " ^^ name ^^ "!") |> wait

main : String
main =
  putStrLn "What is your name?";
  let name = getLine in
  let c = forkWith @Greeting @() greeter in
  let (reply, c) = c |> send name |> receive in
  close c;
  reply
