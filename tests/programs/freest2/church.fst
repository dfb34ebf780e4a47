-- Impredicative polymorphism: a numeral is applied at the type of numerals.
-- prints: 5
type Numeral = forall t . (t -> t) -> t -> t

nought : Numeral
nought _ z = z

next : Numeral -> Numeral
next n s z = s (n [t] s z)

plus : Numeral -> Numeral -> Numeral
plus m n = m [Numeral] next n

main : Int
main = let pair = next (next nought) in plus pair (next pair) [Int] succ 0
