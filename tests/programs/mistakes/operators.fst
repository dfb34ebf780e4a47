-- Each line has one mistake, though several operands do not fit.
area : Float -> Float
area r = 3.14 * r * r  -- error: type-mismatch

shout : String -> String
shout s = s ++ "!"  -- error: type-mismatch

twice : String -> String
twice s = s ++ s  -- error: type-mismatch

isStop : Char -> Bool
isStop c = c == '.'  -- error: type-mismatch

size : Int
size = abs -3  -- error: missing-argument

main : ()
main = print @Int size + 2  -- error: type-mismatch
