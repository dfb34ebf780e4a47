
-- The rest of FreeST 3's prelude.

-- Whether both are true. Skips the right operand if the left is false, unless it uses a linear variable.
(&&) : Bool -> Bool -> Bool

-- Whether either is true. Skips the right operand if the left is true, unless it uses a linear variable.
(||) : Bool -> Bool -> Bool

-- Sends a value on a channel and gives back the rest of the channel.
send : forall a:1T . a -> forall b:1S . !a;b 1-> b

-- Waits for a value on a channel and gives it back with the rest of the channel.
receive : forall a:1T b:1S . ?a;b -> (a, b)

-- Makes a channel and gives back its two ends.
new : forall a:1A . () -> (a, dualof a)

-- Ends a session, which lets the `wait` at the other end go on.
close : Close -> ()

-- Waits until the other end is closed.
wait : Wait -> ()

-- Runs a function in a new process.
fork : forall a:*T . (() 1-> a) -> ()

-- `f $ x` is `f x`.
($) : forall a:*T b:*T . (a -> b) -> a -> b
($) f x = f x

-- `x |> f` is `f x`.
(|>) : forall a:*T b:*T . a -> (a -> b) -> b
(|>) x f = f x

-- Drops the first value and gives back the second.
(;) : forall a:*T b:*T . a -> b -> b
(;) _ y = y

-- The first part of a pair.
fst : forall a:1T b:*T . (a, b) -> a

-- The second part of a pair.
snd : forall a:*T b:1T . (a, b) -> b

-- Stops the program with a message.
error : forall a:*T . String -> a

-- Gives back its argument.
id : forall a:*T . a -> a
id x = x

-- Gives a function its two arguments in the other order.
flip : forall a:*T b:*T c:*T . (a -> b -> c) -> b -> a -> c
flip f y x = f x y

-- `until done next x` applies `next` to `x` again and again until `done` holds.
until : forall a:*T . (a -> Bool) -> (a -> a) -> a -> a
until done next x = if done x then x else until @a done next (next x)

-- Makes a function on pairs take the parts one by one.
curry : forall a:*T b:*T c:*T . ((a, b) -> c) -> a -> b -> c
curry f x y = f (x, y)

-- Makes a function of two arguments take a pair.
uncurry : forall a:*T b:*T c:*T . (a -> b -> c) -> (a, b) -> c
uncurry f pair = let (x, y) = pair in f x y

-- Exchanges the parts of a pair.
swap : forall a:*T b:*T . (a, b) -> (b, a)
swap pair = let (x, y) = pair in (y, x)

-- Recursion without a name: `fix f` is a function that `f` receives as its own first argument.
fix : forall a:*T . ((a -> a) -> (a -> a)) -> (a -> a)
fix f = f (\x:a -> fix @a f x)

-- Joins two strings.
(^^) : String -> String -> String

-- A value as `print` writes it.
show : forall a:*T . a -> String

-- Stops the program when it is evaluated.
undefined : forall a:*T . a

-- Drops a value.
sink : forall a:*T . a -> ()
sink _ = ()

-- The result of a function that never returns.
type Diverge = ()

-- Runs a function this many times, one after another.
repeat : forall a:*T . Int -> (() -> a) -> ()
repeat n work = if n <= 0 then () else let _ = work () in repeat @a (n - 1) work

-- Runs a function in this many new processes.
parallel : forall a:*T . Int -> (() -> a) -> ()
parallel n work = if n <= 0 then () else let _ = fork @a work in parallel @a (n - 1) work

-- Receives a last value and waits for the other end to close.
receiveAndWait : forall a:1T . ?a;Wait -> a
receiveAndWait c = let (x, c) = receive c in let _ = wait c in x

-- Receives a last value and closes the channel.
receiveAndClose : forall a:1T . ?a;Close -> a
receiveAndClose c = let (x, c) = receive c in let _ = close c in x

-- Sends a last value and waits for the other end to close.
sendAndWait : forall a:1T . a -> !a;Wait 1-> ()
sendAndWait x c = wait (send x c)

-- Sends a last value and closes the channel.
sendAndClose : forall a:1T . a -> !a;Close 1-> ()
sendAndClose x c = close (send x c)

-- Receives a value, hands it to a function and gives back the rest of the channel.
readApply : forall a:*T b:1S . (a -> ()) -> ?a;b 1-> b
readApply use c = let (x, c) = receive c in let _ = use x in c

-- Receives a value on a shared channel.
receive_ : forall a:1T . *?a -> a
receive_ c = let (x, _) = receive c in x

-- Sends a value on a shared channel.
send_ : forall a:1T . a -> *!a 1-> ()
send_ x c = let _ = send x c in ()

-- Opens a session: makes a channel, sends one end on a shared channel and gives back the other.
accept : forall a:1A . *!a -> dualof a
accept c = let (theirs, ours) = new @a () in let _ = send theirs c in ours

-- Makes a channel, runs a function on one end in a new process and gives back the other end.
forkWith : forall a:1A b:*T . (dualof a 1-> b) -> a
forkWith work =
  let (ours, theirs) = new @a () in
  let _ = fork @b (\_:() 1-> work theirs) in
  ours

-- Serves the clients of a shared channel one by one for ever, passing a state from each session to the next.
runServer : forall a:1A b:*T . (b -> dualof a 1-> b) -> b -> *!a -> Diverge
runServer serve state c = runServer @a @b serve (serve state (accept @a c)) c

-- Prints a character in its quotes.
putChar : Char -> ()

-- Prints a string.
putStr : String -> ()

-- Prints a string and a newline.
putStrLn : String -> ()

-- Prints a value and a newline.
print : forall a:*T . a -> ()

-- Reads a character of the input.
getChar : Char

-- Reads a line of the input, without its newline.
getLine : String

-- A session that writes to the console or a file.
type OutStream : 1A = +{PutChar: !Char;OutStream, PutStr: !String;OutStream, PutStrLn: !String;OutStream, SWait: Wait}

-- A session that reads from the console or a file.
type InStream : 1A = +{GetChar: ?Char;InStream, GetLine: ?String;InStream, IsEOF: ?Bool;InStream, SWait: Wait}

-- Hands out an output stream to one process at a time.
type OutStreamProvider : *A = *?OutStream

-- Hands out an input stream to one process at a time.
type InStreamProvider : *A = *?InStream

-- The standard output.
stdout : OutStreamProvider

-- The standard error.
stderr : OutStreamProvider

-- The standard input.
stdin : InStreamProvider

-- Writes a character to a stream.
hPutChar : Char -> OutStream -> OutStream
hPutChar x out = send x (select PutChar out)

-- Takes a stream from a provider, writes a character and closes the stream.
hPutChar_ : Char -> OutStreamProvider -> ()
hPutChar_ x provider = hCloseOut (hPutChar x (receive_ @OutStream provider))

-- Writes a string to a stream.
hPutStr : String -> OutStream -> OutStream
hPutStr x out = send x (select PutStr out)

-- Takes a stream from a provider, writes a string and closes the stream.
hPutStr_ : String -> OutStreamProvider -> ()
hPutStr_ x provider = hCloseOut (hPutStr x (receive_ @OutStream provider))

-- Writes a string and a newline to a stream.
hPutStrLn : String -> OutStream -> OutStream
hPutStrLn x out = send x (select PutStrLn out)

-- Takes a stream from a provider, writes a string and a newline and closes the stream.
hPutStrLn_ : String -> OutStreamProvider -> ()
hPutStrLn_ x provider = hCloseOut (hPutStrLn x (receive_ @OutStream provider))

-- Writes a value and a newline to a stream.
hPrint : forall a:*T . a -> OutStream -> OutStream
hPrint x out = hPutStrLn (show @a x) out

-- Takes a stream from a provider, writes a value and a newline, and closes the stream.
hPrint_ : forall a:*T . a -> OutStreamProvider -> ()
hPrint_ x provider = hPutStrLn_ (show @a x) provider

-- Closes an output stream.
hCloseOut : OutStream -> ()
hCloseOut out = wait (select SWait out)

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
hGetContent source = remainingLines'_ NoLines'_ source

-- Closes an input stream.
hCloseIn : InStream -> ()
hCloseIn source = wait (select SWait source)

-- Takes a stream from a provider, reads a character and closes the stream.
hGetChar_ : InStreamProvider -> Char
hGetChar_ provider = closing'_ @Char (hGetChar (receive_ @InStream provider))

-- Takes a stream from a provider, reads a line and closes the stream.
hGetLine_ : InStreamProvider -> String
hGetLine_ provider = closing'_ @String (hGetLine (receive_ @InStream provider))

-- Takes a stream from a provider, reads all its lines and closes the stream.
hGetContent_ : InStreamProvider -> String
hGetContent_ provider = closing'_ @String (hGetContent (receive_ @InStream provider))

-- Closes the stream that a value was read from.
closing'_ : forall a:*T . (a, InStream) -> a
closing'_ result = let (x, source) = result in let _ = hCloseIn source in x

-- The lines read so far, gathered so as to be joined in one pass.
data Lines'_ : *T = NoLines'_ | Line'_ Lines'_ String

-- Reads to the end of a stream.
remainingLines'_ : Lines'_ -> InStream -> (String, InStream)
remainingLines'_ lines source =
  let (ended, source) = hIsEOF source in
  if ended
  then (joinLines'_ lines, source)
  else let (line, source) = hGetLine source in remainingLines'_ (Line'_ lines line) source

-- Joins lines, with a newline after each.
joinLines'_ : Lines'_ -> String
