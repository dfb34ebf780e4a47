-- Memory: ten million messages from a producer that is several times faster than its consumer.
type Flood : SL = +{More: Flood, End: Skip}

produce : Int -> Flood -> Skip
produce n c = if n == 0 then select End c else produce (n - 1) (select More c)

dawdle : Int -> Int
dawdle n = if n == 0 then 1 else dawdle (n - 1)

consume : Int -> dualof Flood -> Int
consume count c = match c with { More c -> consume (count + dawdle 8) c, End _ -> count }

main : Int
main = let (w, r) = new Flood in fork (produce 10000000 w); consume 0 r
