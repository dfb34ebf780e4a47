-- Many processes: ten numbers pass down a chain of 100,000, each of which adds its own.
type Many a = +{More: !a ; Many a, End: Close}

stage : Int -> Dual (Many Int) -> Many Int -1-> ()
stage own (&More (?n ; input)) output = output |> select More |> send (n + own) |> stage own input
stage _ (&End Wait) output = output |> select End |> close

extend : Int -> Dual (Many Int) -> Dual (Many Int)
extend 0 input = input
extend n input =
  let (output, next) = channel @(Many Int) in
  fork (\_ -1-> stage n input output) ; extend (n - 1) next

feed : Int -> Many Int -> ()
feed 0 c = c |> select End |> close
feed n c = c |> select More |> send n |> feed (n - 1)

drain : Int -> Dual (Many Int) -> Int
drain total (&More (?n ; c)) = drain (total + n) c
drain total (&End Wait) = total

_ =
  let (first, input) = channel @(Many Int)
      output = extend 100000 input
  in feed 10 first ; print (drain 0 output)
