-- A context-free protocol: an expression of 1,346,269 numbers is streamed in prefix order and evaluated.
type Term : SL = +{Number: !Int, Plus: Term; Term}

write : forall rest:SL . Int -> Term; rest -> rest
write n c =
  if n < 2 then select Number c & send n
  else select Plus c & write [Term; rest] (n - 1) & write [rest] (n - 2)

evaluate : forall rest:SL . dualof Term; rest -> (Int, rest)
evaluate c = match c with {
    Number c -> receive c,
    Plus c ->
      let (left, c) = evaluate [dualof Term; rest] c in
      let (right, c) = evaluate [rest] c in
      (left + right, c)
  }

main : Int
main =
  let (writer, reader) = new Term in
  fork (write [Skip] 30 writer);
  let (value, _) = evaluate [Skip] reader in value
