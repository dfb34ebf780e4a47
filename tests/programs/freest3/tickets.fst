-- A shared server hands out numbers in order.
-- prints: [100,101,102]
type Ticket = ?Int; Wait

issue : Int -> dualof Ticket 1-> Int
issue n c = sendAndClose @Int n c; n + 1

draw : *?Ticket -> Int
draw desk = receive_ @Ticket desk |> receiveAndWait @Int

main : [Int]
main =
  let (desk, clerk) = new @*?Ticket () in
  fork (\_:() 1-> let n = issue 100 (accept @Ticket clerk) in
                  let n = issue n (accept @Ticket clerk) in
                  issue n (accept @Ticket clerk));
  [draw desk, draw desk, draw desk]
