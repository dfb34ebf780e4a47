-- FreeST 5 is laid out like Haskell, and infers type arguments.
-- Its patterns can take a step of the protocol: `&Bid c` matches a
-- label, `?n ; c` receives a number, and `Wait` sees the end.
--
-- Try: delete the last `|> close`, and read what the checker says.

type Haggle = +{Bid: !Int ; ?String ; Haggle, Pay: !Int ; Close}

seller : Dual Haggle -> ()
seller (&Bid (?n ; c))
  | n < 70    = c |> send "Too low" |> seller
  | otherwise = c |> send "That will do" |> seller
seller (&Pay (?n ; Wait)) = putStrLn ("Sold for " ++ show n)

bid : Int -> Haggle -> Haggle
bid n c =
  let (answer, c) = c |> select Bid |> send n |> receive
  in putStrLn answer ; c

buyer : Haggle -> ()
buyer c = c |> bid 50 |> bid 70 |> select Pay |> send 70 |> close

_ = forkWith buyer |> seller
