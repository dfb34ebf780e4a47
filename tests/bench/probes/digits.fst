-- Exploring: eight processes each send a digit, and `main` blocks for one order of arrival in 40,320.
start : Int -> *!Int -> ()
start digit out =
  fork (\_:() 1-> send_ @Int digit out);
  if digit == 8 then () else start (digit + 1) out

gather : Int -> Int -> *?Int -> Int
gather left number digits =
  if left == 0 then number else gather (left - 1) (10 * number + receive_ @Int digits) digits

main : Int
main =
  let (out, digits) = new @*!Int () in
  start 1 out;
  if gather 8 0 digits == 58172643 then receive_ @Int digits else 0
