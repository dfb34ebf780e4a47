-- A shared server, sessions that it hands out, and patterns that receive.
-- prints: [True,False,True]
-- prints: sold for 12
type Bid = ?Int ; +{Leads: Close, Beaten: !Int ; Close}

auction : Int -> Int -> *!(Dual Bid) -> Int
auction 0 best _ = best
auction bids best desk = auction (bids - 1) (judge (accept desk)) desk
  where
    judge : Bid -> Int
    judge (?offer ; c) | offer > best = close (select Leads c) ; offer
    judge (?_ ; c) = c |> select Beaten |> sendAndClose best ; best

(desk, queue) = channel @*!(Dual Bid)

bid : Int -> Bool
bid offer = case send offer (receive_ queue) of
  &Leads Wait -> True
  &Beaten (?_ ; Wait) -> False

result = forkWith (\c -1-> sendAndClose (auction 3 0 desk) c)
_ = print (map bid [10, 7, 12])
_ = putStrLn ("sold for " ++ show @Int (receiveAndWait result))
