-- A clause that is cut short gets no complaints about the channel that it has not used yet.
order : +{Soup: !Int} -> Skip
order c =
  let c = select c in  -- error: missing-token
  send 1 c

count : ?Int -> Int
count c = let (n, d) =  -- error: missing-token
