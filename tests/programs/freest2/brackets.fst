-- Balanced brackets on one channel: the type counts the depth.
-- prints: (3, 2)
type Balanced : SL = +{Open: Balanced; !Char; Balanced, Stop: Skip}

nest : forall k:SL . Int -> Balanced; k -> k
nest n c =
  if n == 0 then select Stop c
  else select Open c & nest [!Char; Balanced; k] (n - 1) & send ')' & select Stop

measure : forall k:SL . dualof Balanced; k -> ((Int, Int), k)
measure c = match c with {
  Stop c -> ((0, 0), c),
  Open c ->
    let (inner, c) = measure [?Char; dualof Balanced; k] c in
    let (_, c) = receive c in
    let (after, c) = measure [k] c in
    let (pairs, depth) = inner in
    let (more, deeper) = after in
    ((1 + pairs + more, max (depth + 1) deeper), c)
}

main : (Int, Int)
main =
  let (w, r) = new Balanced in
  fork (select Open w & nest [!Char; Balanced] 0 & send ')' & nest [Skip] 2);
  fst [(Int, Int), Skip] (measure [Skip] r)
