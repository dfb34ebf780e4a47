-- Exploring: two processes count up for ever on a shared channel, so there is no end to the states.
count : *!Int -> *?Int -> ()
count out back = send_ @Int (receive_ @Int back + 1) out; count out back

main : ()
main =
  let (out, back) = new @*!Int () in
  send_ @Int 0 out;
  fork (\_:() 1-> count out back);
  count out back
