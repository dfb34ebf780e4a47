-- input: 20
-- input: Ada
-- prints: Ada is 21
-- prints: ()
main : ()
main =
  let age = readInt getLine in
  putStrLn $ getLine ^^ " is " ^^ show @Int (age + 1)
