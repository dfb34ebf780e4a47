-- Closures: builds 3,000 compositions of 1,000 functions each, and calls each once.
compose : (Int -> Int) -> (Int -> Int) -> Int -> Int
compose f g x = f (g x)

affine : Int -> Int -> Int -> Int
affine a b x = mod (a * x + b) 65521

chain : Int -> Int -> (Int -> Int) -> Int -> Int
chain n b f = if n == 0 then f else chain (n - 1) b (compose (affine n b) f)

rounds : Int -> Int -> Int
rounds n x = if n == 0 then x else rounds (n - 1) (chain 1000 n (\y:Int -> y + n) x)

main : Int
main = rounds 3000 1
