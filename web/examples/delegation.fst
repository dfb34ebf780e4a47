-- A channel end can itself be a message. The desk takes the first
-- step of an order, then hands the rest to the kitchen. The guest
-- never notices that someone else answers.
--
-- Try: in the Trace, follow the wide arrow that carries the end.
-- Then make the desk use `order` again after sending it away.

type Order = !Int; !Int; ?Int; Close
type Rest = ?Int; !Int; Wait
type Hatch = !Rest; Close

desk : Hatch -> dualof Order 1-> ()
desk hatch order =
  let (table, order) = receive order in
  putStrLn ("An order from table " ^^ show @Int table);
  hatch |> send order |> close

kitchen : dualof Hatch -> ()
kitchen hatch =
  let (order, hatch) = receive hatch in
  wait hatch;
  let (pancakes, order) = receive order in
  order |> send (pancakes * 3) |> wait

main : Int
main =
  let hatch = forkWith @Hatch @() kitchen in
  let order = forkWith @Order @() (desk hatch) in
  let (price, order) = order |> send 5 |> send 4 |> receive in
  close order;
  price
