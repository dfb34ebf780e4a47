-- What the preludes of all dialects start with.

-- Adds two integers. The result wraps at 64 bits.
(+) : Int -> Int -> Int

-- Subtracts the second integer from the first.
(-) : Int -> Int -> Int

-- Multiplies two integers. The result wraps at 64 bits.
(*) : Int -> Int -> Int

-- Divides, rounding down.
(/) : Int -> Int -> Int

-- Raises to a power, which must not be negative.
(^) : Int -> Int -> Int

-- Divides, rounding down.
div : Int -> Int -> Int

-- The remainder of `div`, with the sign of the divisor.
mod : Int -> Int -> Int

-- Divides, rounding toward zero.
quot : Int -> Int -> Int

-- The remainder of `quot`, with the sign of the dividend.
rem : Int -> Int -> Int

-- The larger of two integers.
max : Int -> Int -> Int

-- The smaller of two integers.
min : Int -> Int -> Int

-- The greatest common divisor.
gcd : Int -> Int -> Int

-- The least common multiple.
lcm : Int -> Int -> Int

-- `subtract x y` is `y - x`.
subtract : Int -> Int -> Int
subtract x y = y - x

-- The next integer.
succ : Int -> Int

-- The previous integer.
pred : Int -> Int

-- The absolute value.
abs : Int -> Int
abs n = if n < 0 then negate n else n

-- Changes the sign.
negate : Int -> Int

-- Whether 2 divides the integer.
even : Int -> Bool

-- Whether 2 does not divide the integer.
odd : Int -> Bool

-- Whether two integers are equal.
(==) : Int -> Int -> Bool

-- Whether two integers differ.
(/=) : Int -> Int -> Bool

-- Whether the first integer is less than the second.
(<) : Int -> Int -> Bool

-- Whether the first integer is at most the second.
(<=) : Int -> Int -> Bool

-- Whether the first integer is greater than the second.
(>) : Int -> Int -> Bool

-- Whether the first integer is at least the second.
(>=) : Int -> Int -> Bool

-- The opposite truth value.
not : Bool -> Bool

-- A character's Unicode code point.
ord : Char -> Int

-- The character with this Unicode code point.
chr : Int -> Char
