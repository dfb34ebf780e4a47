-- A type can have parameters, and a parameter can be a protocol.
-- `Many p` does `p` any number of times, so `Many (Many !Int)`
-- carries a list of lists, with no protocol written for that.
--
-- Try: put the cursor on `Table`, and walk through it under Types.
-- Then change `putRow row` to `send row`.

type Many p = +{More: p ; Many p, Done: Skip}

type Table = Many (Many !Int)

putRow : forall (k : 1S) -> [Int] -> Many !Int ; k -> k
putRow []        c = select Done c
putRow (n :: ns) c = c |> select More |> send n |> putRow ns

putRows : forall (k : 1S) -> [[Int]] -> Table ; k -> k
putRows []            c = select Done c
putRows (row :: rows) c = c |> select More |> putRow row |> putRows rows

getRow : forall (k : 1S) -> Dual (Many !Int) ; k -> ([Int], k)
getRow (&Done c)        = ([], c)
getRow (&More (?n ; c)) = let (ns, c) = getRow c in (n :: ns, c)

getRows : Dual Table ; Wait -> [[Int]]
getRows (&Done Wait) = []
getRows (&More c)    = let (row, c) = getRow c in row :: getRows c

writer : Table ; Close -> ()
writer c = c |> putRows [[1, 2], [], [3]] |> close

_ = forkWith writer |> getRows |> print
