-- Each declaration has its own mistake, and none causes another error.
type Menu = +{Soup: Skip Salad: Skip}  -- error: missing-token

data Course = Starter | Main (Int  -- error: unclosed-bracket

price :: Course -> Int  -- error: unexpected-token
price c = case c of { Starter -> 4, Main n -> n }

order : !Int; !Int -> Skip
order c =
  let d = send 1 c in
  send 2 c  -- error: used-twice

tip : Int
tip = 10 – 1  -- error: typographic-character
