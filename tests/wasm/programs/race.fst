-- The order of the digits depends on the schedule.
shout : Int -> Int -> *!Int -> ()
shout digit times c =
  if times == 0 then () else (send_ @Int digit c; shout digit (times - 1) c)

gather : Int -> Int -> *?Int -> Int
gather sofar left c =
  if left == 0 then sofar else gather (sofar * 10 + receive_ @Int c) (left - 1) c

main : Int
main =
  let (w, r) = new @(*!Int) () in
  fork (\_:() 1-> shout 1 5 w);
  fork (\_:() 1-> shout 2 5 w);
  fork (\_:() 1-> shout 3 5 w);
  gather 0 15 r
