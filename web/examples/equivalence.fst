-- Two types are the same protocol if they allow the same
-- conversations, however they are spelt. Each function below does
-- nothing, and checks only because its two types are equivalent.
--
-- Try: in the Types pane, compare Ticks with Pairs, and then with
-- Limps. The answer shows the shortest way to tell them apart.

-- Skip does nothing, and brackets do not matter.
regroup : (!Int; Skip); (?Bool; !Char) -> !Int; ?Bool; !Char
regroup c = c

-- What follows a choice follows each of its branches.
spread : +{A: !Int, B: Skip}; ?Bool -> +{A: !Int; ?Bool, B: ?Bool}
spread c = c

type Ticks = !Int; Ticks
type Pairs = !Int; !Int; Pairs
type Limps = !Int; !Int; ?Bool; Limps

-- A loop may be unrolled.
unroll : Ticks -> Pairs
unroll c = c

-- Nothing comes after a protocol that never ends.
absorb : Ticks; ?Char -> Ticks
absorb c = c

main : String
main = "All four pairs are equivalent."
