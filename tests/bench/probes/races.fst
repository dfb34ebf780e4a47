-- Exploring: two processes race thirty times, and `main` blocks only if each race has a given winner.
race : () -> Int
race _ =
  let (out, results) = new @*!Int () in
  fork (\_:() 1-> send_ @Int 0 out);
  fork (\_:() 1-> send_ @Int 1 out);
  let winner = receive_ @Int results in
  let _ = receive_ @Int results in
  winner

matches : Int -> Int -> Bool -> Bool
matches left wanted soFar =
  if left == 0
  then soFar
  else let winner = race () in matches (left - 1) (wanted / 2) (soFar && winner == mod wanted 2)

main : Int
main =
  let (_, silent) = new @*!Int () in
  if matches 30 628451739 True then receive_ @Int silent else 0
