data Suit = Red | Black deriving Show  -- error: foreign-syntax
type Card = Plain Int | Joker  -- error: foreign-syntax

within : Int -> Bool
within n = 0 < n and n < 9  -- error: foreign-syntax

steps : Int -> Int
steps 1 = 0  -- error: foreign-syntax
steps n = 1 + steps (n / 2)

-- options: --dialect=2
