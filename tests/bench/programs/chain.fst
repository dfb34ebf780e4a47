-- Many processes: ten numbers pass down a chain of 100,000, each of which adds its own.
type Numbers : SL = +{More: !Int; Numbers, End: Skip}

stage : Int -> dualof Numbers -> Numbers -o Skip
stage own input output = match input with {
    More input -> let (n, input) = receive input in stage own input (select More output & send (n + own)),
    End _ -> select End output
  }

extend : Int -> dualof Numbers -> dualof Numbers
extend n input =
  if n == 0 then input
  else let (output, next) = new Numbers in fork (stage n input output); extend (n - 1) next

feed : Int -> Numbers -> Skip
feed n c = if n == 0 then select End c else feed (n - 1) (select More c & send n)

drain : Int -> dualof Numbers -> Int
drain total c = match c with { More c -> let (n, c) = receive c in drain (total + n) c, End _ -> total }

main : Int
main =
  let (first, input) = new Numbers in
  let last = extend 100000 input in
  feed 10 first; drain 0 last
