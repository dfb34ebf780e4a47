-- A list of channels, functions in a mutual group, and a function that has received before its last argument.
-- prints: 14
-- prints: [8,9]
type Reply = ?Int ; Wait

square : Int -> Reply
square n = forkWith (sendAndClose (n * n))

mutual
  gather : [Reply]' -> Int
  gather []' = 0
  gather (c ::' rest) = add c rest

  add : Reply -> [Reply]' -> Int
  add (?n ; Wait) rest = n + gather rest

plus : Reply -> Int -> Int
plus (?n ; Wait) m = n + m

_ = print (gather (mapUL square [1, 2, 3]))
_ = print (map (plus (square 2)) [4, 5])
