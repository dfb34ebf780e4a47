-- Each line has one mistake, though several operands do not fit.
area : Float -> Float
area r = 3.14 * r * r  -- error: wrong-operator

shout : String -> String
shout s = s ++ "!"  -- error: wrong-operator

twice : String -> String
twice s = s ++ s  -- error: wrong-operator

isStop : Char -> Bool
isStop c = c == '.'  -- error: wrong-operator

size : Int
size = abs -3  -- error: operator-in-argument

main : ()
main = print @Int size + 2  -- error: operator-in-argument
