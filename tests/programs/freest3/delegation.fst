-- prints: 42
type Sum = ?Int; ?Int; !Int; Close

start : Sum -> !(?Int; !Int; Close); !Int; Close 1-> ()
start job helper =
  let (x, job) = receive job in
  helper |> send job |> send x |> close

finish : ?(?Int; !Int; Close); ?Int; Wait -> ()
finish boss =
  let (job, boss) = receive boss in
  let x = receiveAndWait @Int boss in
  let (y, job) = receive job in
  job |> send (x + y) |> close

main : Int
main =
  let helper = forkWith @(!(?Int; !Int; Close); !Int; Close) @() finish in
  let (job, client) = new @Sum () in
  fork (\_:() 1-> start job helper);
  client |> send 40 |> send 2 |> receiveAndWait @Int
