-- Closures: builds 3,000 compositions of 1,000 functions each, and calls each once.
affine : Int -> Int -> Int -> Int
affine a b x = mod (a * x + b) 65521

chain : Int -> Int -> (Int -> Int) -> Int -> Int
chain 0 _ f = f
chain n b f = chain (n - 1) b (affine n b . f)

rounds : Int -> Int -> Int
rounds 0 x = x
rounds n x = rounds (n - 1) (chain 1000 n (+ n) x)

_ = print (rounds 3000 1)
