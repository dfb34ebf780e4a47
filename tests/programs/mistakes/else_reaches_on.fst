-- prints: 1
-- prints: ()
countDown : Int -> ()
countDown n =
  if n == 0 then () else
  printIntLn n;
  countDown (n - 1)

main : ()
main =
  if True then countDown 1 else printIntLn 2;
  printIntLn 3  -- warning: misleading-indentation
