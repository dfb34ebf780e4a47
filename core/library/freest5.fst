-- The rest of FreeST 5's prelude. A name is in scope from its definition on, so the order matters.

-- Whether both are true. Both operands are evaluated.
(&&) : Bool -> Bool -> Bool

-- Whether either is true. Both operands are evaluated.
(||) : Bool -> Bool -> Bool

-- `True`, for the last guard of a clause.
otherwise : Bool
otherwise = True

-- Stops the program with a message.
error : forall (a : 1T) -> String -> a

-- Stops the program at once.
undefined'_ : forall (a : *T) -> a

-- Stops the program when it is evaluated.
undefined : forall (a : *T) -> a
undefined @a = undefined'_ @a

-- A value as `print` writes it.
show : forall (a : *T) -> a -> String

-- Gives back its argument.
id : forall (a : 1T) -> a -> a
id x = x

-- Gives back the first value and drops the second.
const : forall (a : *T) (b : *T) -> a -> b -> a
const x _ = x

-- Drops the first value and gives back the second.
(;) : forall (a : *T) (b : 1T) -> a -> b -> b
(;) _ y = y

-- `f $ x` is `f x`.
($) : forall #m (a : 1T) (b : 1T) -> (a -m-> b) -> a -m-> b
($) f x = f x

-- `x |> f` is `f x`.
(|>) : forall #m #n (a : m T) (b : 1T) -> a -> (a -n-> b) -m-> b
(|>) x f = f x

-- `f . g` is the function that applies `g` and then `f`.
(.) : forall #m #n (a : 1T) (b : 1T) (c : 1T) -> (b -m-> c) -> (a -n-> b) -m-> a -m+n-> c
(.) f g x = f (g x)

-- Gives a function its two arguments in the other order.
flip : forall #m #n #o (a : 1T) (b : m T) (c : 1T) -> (a -n-> b -o-> c) -> b -n-> a -m+n-> c
flip f y x = f x y

-- `until done next x` applies `next` to `x` again and again until `done` holds.
until : forall (a : *T) -> (a -> Bool) -> (a -> a) -> a -> a
until done next x = if done x then x else until done next (next x)

-- Recursion without a name: `fix f` is a function that `f` receives as its own first argument.
fix : forall (a : *T) -> ((a -> a) -> a -> a) -> a -> a
fix f x = f (fix f) x

-- The first part of a pair.
fst : forall (a : 1T) (b : *T) -> (a, b) -> a

-- The second part of a pair.
snd : forall (a : *T) (b : 1T) -> (a, b) -> b

-- Exchanges the parts of a pair.
swap : forall (a : 1T) (b : 1T) -> (a, b) -> (b, a)
swap (x, y) = (y, x)

-- Makes a function on pairs take the parts one by one.
curry : forall (a : *T) (b : 1T) (c : 1T) -> ((a, b) -> c) -> a -> b -> c
curry f x y = f (x, y)

-- Makes a function of two arguments take a pair.
uncurry : forall (a : 1T) (b : 1T) (c : 1T) -> (a -> b -> c) -> (a, b) -> c
uncurry f (x, y) = f x y

type Maybe : *T -> *T
-- A value that may be missing.
data Maybe (a : *T) = Nothing | Just a

-- `maybe other f` applies `f` to what a `Just` holds, and gives `other` for `Nothing`.
maybe : forall (a : *T) (b : *T) -> b -> (a -> b) -> Maybe a -> b
maybe other _ Nothing = other
maybe _ f (Just x) = f x

type Either : *T -> *T -> *T
-- A value of one of two types.
data Either (a : *T) (b : *T) = Left a | Right b

-- Applies the first function to what a `Left` holds, or the second to what a `Right` holds.
either : forall (a : *T) (b : *T) (c : 1T) -> (a -> c) -> (b -> c) -> Either a b -> c
either f _ (Left x) = f x
either _ g (Right y) = g y

-- Whether a list is empty.
null : forall (a : *T) -> [a] -> Bool
null [] = True
null _ = False

-- Joins two lists, or two strings.
(++) : forall (a : *T) -> [a] -> [a] -> [a]
(++) [] ys = ys
(++) (x :: xs) ys = x :: (xs ++ ys)

-- The first element of a list that is not empty.
head : forall (a : *T) -> [a] -> a
head (x :: _) = x
head [] = error "`head` needs a list that is not empty."

-- All but the first element of a list that is not empty.
tail : forall (a : *T) -> [a] -> [a]
tail (_ :: xs) = xs
tail [] = error "`tail` needs a list that is not empty."

-- The last element of a list that is not empty.
last : forall (a : *T) -> [a] -> a
last [x] = x
last (_ :: xs) = last xs
last [] = error "`last` needs a list that is not empty."

-- All but the last element of a list that is not empty.
init : forall (a : *T) -> [a] -> [a]
init [_] = []
init (x :: xs) = x :: init xs
init [] = error "`init` needs a list that is not empty."

-- `foldl f z [x, y]` is `f (f z x) y`.
foldl : forall #m #n (a : m T) (b : *T) -> (a -> b -n-> a) -> a -> [b] -m-> a
foldl _ z [] = z
foldl f z (x :: xs) = foldl f (f z x) xs

-- `foldr f z [x, y]` is `f x (f y z)`.
foldr : forall #m #n (a : *T) (b : m T) -> (a -> b -n-> b) -> b -> [a] -m-> b
foldr _ z [] = z
foldr f z (x :: xs) = f x (foldr f z xs)

-- The number of elements of a list.
length : forall (a : *T) -> [a] -> Int
length @a xs = foldl (\(n : Int) (_ : a) -> n + 1) 0 xs

-- Adds up a list of integers.
sum : [Int] -> Int
sum xs = foldl (+) 0 xs

-- A list from its last element to its first.
reverse : forall (a : *T) -> [a] -> [a]
reverse @a xs = foldl (\(ys : [a]) (y : a) -> y :: ys) [] xs

-- Applies a function to each element of a list.
map : forall (a : *T) (b : *T) -> (a -> b) -> [a] -> [b]
map _ [] = []
map f (x :: xs) = f x :: map f xs

-- The elements of a list before the first that fails a test.
takeWhile : forall (a : *T) -> (a -> Bool) -> [a] -> [a]
takeWhile test (x :: xs) | test x = x :: takeWhile test xs
takeWhile _ _ = []

-- The elements of a list from the first that fails a test.
dropWhile : forall (a : *T) -> (a -> Bool) -> [a] -> [a]
dropWhile test (x :: xs) | test x = dropWhile test xs
dropWhile _ xs = xs

-- Splits a list before the first element that fails a test.
span : forall (a : *T) -> (a -> Bool) -> [a] -> ([a], [a])
span test (x :: xs) | test x = let (passed, rest) = span test xs in (x :: passed, rest)
span _ xs = ([], xs)

-- Whether a character is a space of any width, a tab or a line break.
isSpace : Char -> Bool

-- The parts of a string that white space separates.
words : String -> [String]
words text = case dropWhile isSpace text of
  [] -> []
  more -> let (word, rest) = span (\(c : Char) -> not (isSpace c)) more in word :: words rest

-- Joins strings, with a space between each two.
unwords : [String] -> String
unwords [] = ""
unwords [word] = word
unwords (word :: rest) = word ++ (' ' :: unwords rest)

-- Joins two linear lists.
(++') : forall (a : 1T) -> [a]' -> [a]' -1-> [a]'
(++') []' ys = ys
(++') (x ::' xs) ys = x ::' (xs ++' ys)

-- Applies a function to each element of a linear list.
map' : forall (a : 1T) (b : 1T) -> (a -> b) -> [a]' -> [b]'
map' _ []' = []'
map' f (x ::' xs) = f x ::' map' f xs

-- Applies a function to each element of an ordinary list, and makes a linear list.
mapUL : forall (a : *T) (b : 1T) -> (a -> b) -> [a] -> [b]'
mapUL _ [] = []'
mapUL f (x :: xs) = f x ::' mapUL f xs

-- Applies a function to each element of a linear list, and makes an ordinary list.
mapLU : forall (a : 1T) (b : *T) -> (a -> b) -> [a]' -> [b]
mapLU _ []' = []
mapLU f (x ::' xs) = f x :: mapLU f xs

-- `foldl` on a linear list.
foldl' : forall #m #n (a : m T) (b : 1T) -> (a -> b -n-> a) -> a -> [b]' -m-> a
foldl' _ z []' = z
foldl' f z (x ::' xs) = foldl' f (f z x) xs

-- `foldr` on a linear list.
foldr' : forall #m #n (a : 1T) (b : m T) -> (a -> b -n-> b) -> b -> [a]' -m-> b
foldr' _ z []' = z
foldr' f z (x ::' xs) = f x (foldr' f z xs)

-- Sends a value on a channel and gives back the rest of the channel.
send : forall #m (a : m T) -> a -> forall (b : 1S) -m-> !a;b -m-> b

-- Waits for a value on a channel and gives it back with the rest of the channel.
receive : forall (a : 1T) (b : 1S) -> ?a;b -> (a, b)

-- Ends a session, which lets the `wait` at the other end go on.
close : Close -> ()

-- Waits until the other end is closed.
wait : Wait -> ()

-- Sends a last value and waits for the other end to close.
sendAndWait : forall #m (a : m T) -> a -> !a;Wait -m-> ()
sendAndWait x c = wait (send x c)

-- Sends a last value and closes the channel.
sendAndClose : forall #m (a : m T) -> a -> !a;Close -m-> ()
sendAndClose x c = close (send x c)

-- Receives a last value and waits for the other end to close.
receiveAndWait : forall (a : 1T) -> ?a;Wait -> a
receiveAndWait c = let (x, rest) = receive c in wait rest; x

-- Receives a last value and closes the channel.
receiveAndClose : forall (a : 1T) -> ?a;Close -> a
receiveAndClose c = let (x, rest) = receive c in close rest; x

-- Sends a value on a shared channel and gives back the channel.
send_ : forall #m (a : m T) -> a -> *!a -m-> *!a

-- Waits for a value on a shared channel.
receive_ : forall (a : 1T) -> *?a -> a

-- Opens a session: makes a channel, sends one end on a shared channel and gives back the other.
accept : forall (a : 1C) -> *!a -> Dual a
accept @a c = let (theirs, ours) = channel @a in send_ theirs c; ours

-- Serves the clients of a shared channel one by one for ever, passing a state from each session to the next.
runServer : forall (a : *T) (b : 1C) -> (a -> Dual b -> a) -> a -> *!b -> Void @*T
runServer @a @b serve state c = runServer @a @b serve (serve state (accept @b c)) c

-- Runs a function in a new process.
fork : forall #m (a : *T) -> (() -m-> a) -> ()

-- Makes a channel, runs a function on one end in a new process and gives back the other end.
forkWith : forall #m (a : 1C) (b : *T) -> (Dual a -m-> b) -> a
forkWith #m @a work = let (ours, theirs) = channel @a in fork (\(_ : ()) -1-> work theirs); ours

-- Runs a function this many times, one after another.
times : forall (a : *T) -> Int -> (() -> a) -> ()
times n work = if n <= 0 then () else (work (); times (n - 1) work)

-- Runs a function in this many new processes.
parallel : forall (a : *T) -> Int -> (() -> a) -> ()
parallel n work = if n <= 0 then () else (fork work; parallel (n - 1) work)

type ForkJoin : *C
-- A shared channel on which processes say that they have finished.
type ForkJoin = *+{Over}

-- Tells whoever awaits that this process has finished.
join : ForkJoin -> ()
join c = select_ Over c; ()

-- Waits until this many processes have joined.
await : Int -> Dual ForkJoin -> ()
await n c = if n <= 0 then () else case c of *&Over -> await (n - 1) c

-- Prints a character.
putChar : Char -> ()

-- Prints a string.
putStr : String -> ()

-- Prints a string and a newline.
putStrLn : String -> ()

-- Prints a value and a newline.
print : forall (a : *T) -> a -> ()

-- Reads a character of the input.
getChar : () -> Char

-- Reads a line of the input, without its newline.
getLine : () -> String

type OutStream : 1C
-- A session that writes to the console or a file.
type OutStream = +{PutStr: !String;OutStream, PutStrLn: !String;OutStream, Stop: Wait}

type InStream : 1C
-- A session that reads from the console or a file.
type InStream = +{GetChar: ?Char;InStream, GetLine: ?String;InStream, IsEOF: ?Bool;InStream, Stop: Wait}

-- The standard output. While a process holds its stream, all other printing waits.
stdout : *?OutStream

-- The standard error, for one process at a time.
stderr : *?OutStream

-- The standard input, for one process at a time.
stdin : *?InStream

-- Closes an output stream.
hCloseOut : OutStream -> ()
hCloseOut out = wait (select Stop out)

-- Writes a value to a stream, after the label that the function selects.
hGenericPut : forall (a : *T) -> (OutStream -> !a;OutStream) -> a -> OutStream -> OutStream
hGenericPut choose x out = send x (choose out)

-- Takes a stream from a shared channel, writes a value with the function and closes the stream.
hGenericPut_ : forall (a : *T) -> (a -> OutStream -> OutStream) -> a -> *?OutStream -> ()
hGenericPut_ put x c = hCloseOut (put x (receive_ c))

-- Writes a string to a stream.
hPutStr : String -> OutStream -> OutStream
hPutStr x out = send x (select PutStr out)

-- Writes a string and a newline to a stream.
hPutStrLn : String -> OutStream -> OutStream
hPutStrLn x out = send x (select PutStrLn out)

-- Writes a character to a stream.
hPutChar : Char -> OutStream -> OutStream
hPutChar x out = hPutStr [x] out

-- Writes a value and a newline to a stream.
hPrint : forall (a : *T) -> a -> OutStream -> OutStream
hPrint x out = hPutStrLn (show x) out

-- Takes a stream from a shared channel, writes a string and closes the stream.
hPutStr_ : String -> *?OutStream -> ()
hPutStr_ x c = hGenericPut_ hPutStr x c

-- Takes a stream from a shared channel, writes a string and a newline, and closes the stream.
hPutStrLn_ : String -> *?OutStream -> ()
hPutStrLn_ x c = hGenericPut_ hPutStrLn x c

-- Takes a stream from a shared channel, writes a character and closes the stream.
hPutChar_ : Char -> *?OutStream -> ()
hPutChar_ x c = hPutStr_ [x] c

-- Takes a stream from a shared channel, writes a value and a newline, and closes the stream.
hPrint_ : forall (a : *T) -> a -> *?OutStream -> ()
hPrint_ x c = hPutStrLn_ (show x) c

-- Closes an input stream.
hCloseIn : InStream -> ()
hCloseIn source = wait (select Stop source)

-- Reads a value from a stream, after the label that the function selects.
hGenericGet : forall (a : *T) -> (InStream -> ?a;InStream) -> InStream -> (a, InStream)
hGenericGet choose source = receive (choose source)

-- Takes a stream from a shared channel, reads a value with the function and closes the stream.
hGenericGet_ : forall (a : *T) -> (InStream -> (a, InStream)) -> *?InStream -> a
hGenericGet_ get c = let (x, source) = get (receive_ c) in hCloseIn source; x

-- Reads a character from a stream.
hGetChar : InStream -> (Char, InStream)
hGetChar source = receive (select GetChar source)

-- Reads a line from a stream, without its newline.
hGetLine : InStream -> (String, InStream)
hGetLine source = receive (select GetLine source)

-- Whether a stream has nothing left to read.
hIsEOF : InStream -> (Bool, InStream)
hIsEOF source = receive (select IsEOF source)

-- Reads all the lines left in a stream, each with a newline.
hGetContent : InStream -> (String, InStream)
hGetContent source = case hIsEOF source of
  (True, source) -> ("", source)
  (False, source) ->
    let (line, source) = hGetLine source in
    let (rest, source) = hGetContent source in (line ++ ('\n' :: rest), source)

-- Takes a stream from a shared channel, reads a character and closes the stream.
hGetChar_ : *?InStream -> Char
hGetChar_ c = hGenericGet_ hGetChar c

-- Takes a stream from a shared channel, reads a line and closes the stream.
hGetLine_ : *?InStream -> String
hGetLine_ c = hGenericGet_ hGetLine c

type FilePath : *T
-- The name of a file.
type FilePath = String

-- Opens a file for writing, and empties it.
openWriteFile : FilePath -> OutStream

-- Opens a file for writing at its end.
openAppendFile : FilePath -> OutStream

-- Opens a file for reading.
openReadFile : FilePath -> InStream

-- Replaces a file's text.
writeFile : FilePath -> String -> ()
writeFile path text = hCloseOut (hPutStr text (openWriteFile path))

-- Adds text at the end of a file.
appendFile : FilePath -> String -> ()
appendFile path text = hCloseOut (hPutStr text (openAppendFile path))

-- All the lines of a file, each with a newline.
readFile : FilePath -> String
readFile path = let (text, source) = hGetContent (openReadFile path) in hCloseIn source; text

-- The arguments that follow `--` on the command line. There are none in a browser.
getArgs : () -> [String]

-- The name of the program's file. It is empty in a browser.
getProgName : () -> String

-- The names and values of all environment variables. There are none in a browser.
getEnvironment : () -> [(String, String)]

-- Whether two strings are equal.
sameText'_ : String -> String -> Bool
sameText'_ (x :: xs) (y :: ys) = if ord x == ord y then sameText'_ xs ys else False
sameText'_ xs ys = null xs && null ys

-- The value of an environment variable, if it is set.
lookupEnv : String -> Maybe String
lookupEnv name = find (getEnvironment ())
  where
    find : [(String, String)] -> Maybe String
    find [] = Nothing
    find ((key, value) :: rest) = if sameText'_ key name then Just value else find rest

-- The value of an environment variable, which must be set.
getEnv : String -> String
getEnv name = case lookupEnv name of
  Just value -> value
  Nothing -> error ("The environment variable `" ++ name ++ "` is not set.")

-- Ends the program with this status. In any process but the main one, it ends only that process.
exitWith : forall (a : 1T) -> Int -> a

-- `exitWith 0`.
exitSuccess : forall (a : 1T) -> () -> a
exitSuccess _ = exitWith 0

-- `exitWith 1`.
exitFailure : forall (a : 1T) -> () -> a
exitFailure _ = exitWith 1
