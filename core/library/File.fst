module File where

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
readFile path = closing'_ @String (hGetContent (openReadFile path))
