limit : Int
limit = 10

double : Int -> Int
double n = n + n

quadruple : Int -> Int
quadruple n = double (double n)

mutual
  isEven : Int -> Bool
  isEven 0 = True
  isEven n = isOdd (n - 1)

  isOdd : Int -> Bool
  isOdd 0 = False
  isOdd n = isEven (n - 1)

area : Int -> Int
area r = three * square r
  where
    three = 3
    square : Int -> Int
    square x = x * x

_ = print (quadruple limit, isEven limit, area 2)

{- mistakes
limit : Int⏎limit = 10⏎⏎double : Int -> Int⏎double n = n + n⏎⏎quadruple : Int -> Int⏎quadruple n = double (double n)  ==>  limit : Int⏎limit = 10⏎⏎quadruple : Int -> Int⏎quadruple n = double (double n)⏎⏎double : Int -> Int⏎double n = n + n  ==>  used-before-definition, fix
limit : Int⏎limit = 10  ==>  _ = print (double limit)⏎⏎limit : Int⏎limit = 10  ==>  used-before-definition, fix
mutual⏎  isEven : Int -> Bool⏎  isEven 0 = True⏎  isEven n = isOdd (n - 1)⏎⏎  isOdd : Int -> Bool⏎  isOdd 0 = False⏎  isOdd n = isEven (n - 1)  ==>  isEven : Int -> Bool⏎isEven 0 = True⏎isEven n = isOdd (n - 1)⏎⏎isOdd : Int -> Bool⏎isOdd 0 = False⏎isOdd n = isEven (n - 1)  ==>  used-before-definition, fix
mutual⏎  isEven : Int -> Bool⏎  isEven 0 = True⏎  isEven n = isOdd (n - 1)⏎⏎  isOdd : Int -> Bool⏎  isOdd 0 = False⏎  isOdd n = isEven (n - 1)  ==>  isEven, isOdd : Int -> Bool⏎isEven 0 = True⏎isEven n = isOdd (n - 1)⏎isOdd 0 = False⏎isOdd n = isEven (n - 1)  ==>  used-before-definition, fix
isOdd 0 = False⏎  isOdd n = isEven (n - 1)  ==>  isOdd = not . isEven  ==>  unexpected-token
three * square r⏎  where⏎    three = 3⏎    square : Int -> Int⏎    square x = x * x  ==>  r⏎  where⏎    -- to do  ==>  missing-token
three = 3  ==>  three = square 1 + 2  ==>  used-before-definition, fix
    square : Int -> Int⏎  ==>    ==>  missing-signature, fix
limit = 10  ==>  limit = limit + 1  ==>  used-before-definition
double : Int -> Int⏎double n = n + n  ==>  double n = n + n  ==>  missing-signature, fix
double : Int -> Int⏎double n = n + n  ==>  double n = n + n⏎double : Int -> Int  ==>  missing-definition, fix
double n = n + n  ==>  doubel n = n + n  ==>  missing-definition, fix
double n = n + n  ==>  double n m = n + m  ==>  too-many-parameters
isEven 0 = True  ==>  isEven 0 = true  ==>  unknown-name, fix
limit : Int  ==>  limit : Integer  ==>  unknown-type, fix
x * x  ==>  x * 2.5  ==>  type-mismatch
_ = print (quadruple limit, isEven limit, area 2)  ==>  main = print (quadruple limit)⏎_ = main ()  ==>  too-many-arguments, fix
n + n  ==>  return (n + n)  ==>  foreign-syntax, fix
double n = n + n  ==>  double = n + n  ==>  unknown-name, fix
double n = n + n⏎  ==>    ==>  missing-definition
-}
