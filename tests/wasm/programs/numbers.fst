-- Arithmetic on which a 32-bit machine, or another C library, could differ.
main : ()
main =
  print @Int (3 ^ 50);
  print @Int (9223372036854775807 + 1);
  print @Int (div (0 - 4294967297) 7);
  print @Int (truncate 1.0e18);
  print @Float (0.1 +. 0.2);
  print @Float (sqrt 2.0 /. 3.0e9);
  print @Float (fromInteger 9007199254740993);
  print @String "∀ λ 🙂"
