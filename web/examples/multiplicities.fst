-- `-1->` is a function to be called exactly once, and `->` one to be
-- called at will. With a variable, `-m->`, one definition serves both.
-- A function that holds a channel end is linear, like the end itself.
--
-- Try: add the line `_ = plain 2`. Then add `_ = linear 2`.

loudly : forall #m -> (Int -m-> ()) -> Int -m-> ()
loudly #m action n = putStrLn ("Passing on " ++ show n) ; action n

(near, far) = channel @(!Int ; Close)

plain : Int -> ()
plain = loudly print

linear : Int -1-> ()
linear = loudly (\n -1-> sendAndClose n near)

_ = plain 1
_ = fork (\_ -1-> linear 41)
_ = print (receiveAndWait far + 1)
