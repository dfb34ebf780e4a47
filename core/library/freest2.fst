
-- The rest of FreeST 2's prelude.

-- Whether both are true. Skips the right operand if the left is false, unless it uses a linear variable.
(&&) : Bool -> Bool -> Bool

-- Whether either is true. Skips the right operand if the left is true, unless it uses a linear variable.
(||) : Bool -> Bool -> Bool

-- Sends a value on a channel and gives back the rest of the channel.
send : forall a:ML . a -> forall b:SL . !a;b -o b

-- Waits for a value on a channel and gives it back with the rest of the channel.
receive : forall a:ML b:SL . ?a;b -> (a, b)

-- Evaluates an expression in a new process.
fork : forall a:TU . a -> ()

-- The linear unit, which `let () = … in …` consumes.
linUnit : LinUnit

-- The first part of a pair.
fst : forall a:TL b:TU . (a, b) -> a

-- The second part of a pair.
snd : forall a:TU b:TL . (a, b) -> b

-- Stops the program with a message.
error : forall a:TU . String -> a

-- Gives back its argument.
id : forall a:TU . a -> a
id x = x

-- Gives a function its two arguments in the other order.
flip : forall a:TU b:TU c:TU . (a -> b -> c) -> b -> a -> c
flip f y x = f x y

-- `until done next x` applies `next` to `x` again and again until `done` holds.
until : forall a:TU . (a -> Bool) -> (a -> a) -> a -> a
until done next x = if done x then x else until [a] done next (next x)

-- Makes a function on pairs take the parts one by one.
curry : forall a:TU b:TU c:TU . ((a, b) -> c) -> a -> b -> c
curry f x y = f (x, y)

-- Makes a function of two arguments take a pair.
uncurry : forall a:TU b:TU c:TU . (a -> b -> c) -> (a, b) -> c
uncurry f pair = let (x, y) = pair in f x y

-- Exchanges the parts of a pair.
swap : forall a:TU b:TU . (a, b) -> (b, a)
swap pair = let (x, y) = pair in (y, x)

-- Recursion without a name: `fix f` is a function that `f` receives as its own first argument.
fix : forall a:TU . ((a -> a) -> (a -> a)) -> (a -> a)
fix f = f (\x:a -> fix [a] f x)

-- Prints an integer.
printInt : Int -> ()

-- Prints an integer and a newline.
printIntLn : Int -> ()

-- Prints `True` or `False`.
printBool : Bool -> ()

-- Prints `True` or `False` and a newline.
printBoolLn : Bool -> ()

-- Prints a character in its quotes.
printChar : Char -> ()

-- Prints a character in its quotes and a newline.
printCharLn : Char -> ()

-- Prints `()`.
printUnit : () -> ()

-- Prints `()` and a newline.
printUnitLn : () -> ()

-- Prints a string.
printString : String -> ()

-- Prints a string and a newline.
printStringLn : String -> ()
