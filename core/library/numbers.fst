-- Floats, and reading values from text: the same in FreeST 3 and 5.

-- Adds two floats.
(+.) : Float -> Float -> Float

-- Subtracts the second float from the first.
(-.) : Float -> Float -> Float

-- Multiplies two floats.
(*.) : Float -> Float -> Float

-- Divides the first float by the second.
(/.) : Float -> Float -> Float

-- Raises to a power.
(**) : Float -> Float -> Float

-- The larger of two floats.
maxF : Float -> Float -> Float

-- The smaller of two floats.
minF : Float -> Float -> Float

-- `logBase b x` is the logarithm of `x` to base `b`.
logBase : Float -> Float -> Float

-- Whether the first float is greater than the second.
(>.) : Float -> Float -> Bool

-- Whether the first float is less than the second.
(<.) : Float -> Float -> Bool

-- Whether the first float is at least the second.
(>=.) : Float -> Float -> Bool

-- Whether the first float is at most the second.
(<=.) : Float -> Float -> Bool

-- The absolute value.
absF : Float -> Float

-- Changes the sign.
negateF : Float -> Float

-- One divided by the number.
recip : Float -> Float

-- e raised to this power.
exp : Float -> Float

-- The natural logarithm.
log : Float -> Float

-- The square root.
sqrt : Float -> Float

-- The sine of an angle in radians.
sin : Float -> Float

-- The cosine of an angle in radians.
cos : Float -> Float

-- The tangent of an angle in radians.
tan : Float -> Float

-- The inverse sine, in radians.
asin : Float -> Float

-- The inverse cosine, in radians.
acos : Float -> Float

-- The inverse tangent, in radians.
atan : Float -> Float

-- The hyperbolic sine.
sinh : Float -> Float

-- The hyperbolic cosine.
cosh : Float -> Float

-- The hyperbolic tangent.
tanh : Float -> Float

-- `log (1.0 +. x)`, precise for small `x`.
log1p : Float -> Float

-- `exp x -. 1.0`, precise for small `x`.
expm1 : Float -> Float

-- `log (1.0 +. exp x)`, without overflow.
log1pexp : Float -> Float

-- `log (1.0 -. exp x)`, precise at both extremes.
log1mexp : Float -> Float

-- The ratio of a circle's circumference to its diameter.
pi : Float
pi = 3.141592653589793

-- Rounds toward zero.
truncate : Float -> Int

-- Rounds to the nearest integer, and a half to the even one.
round : Float -> Int

-- Rounds up.
ceiling : Float -> Int

-- Rounds down.
floor : Float -> Int

-- The float nearest to an integer.
fromInteger : Int -> Float

-- The integer that a string spells, such as "-12".
readInt : String -> Int

-- The truth value that "True" or "False" spells.
readBool : String -> Bool

-- The first character of a string.
readChar : String -> Char
