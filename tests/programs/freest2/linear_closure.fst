-- prints: 'a'
-- prints: 9
data Parcel : TL = Parcel (?Int) Char

unpack : Parcel -> () -o Int
unpack p _ = case p of { Parcel c tag -> printCharLn tag; fst [Int, Skip] (receive c) }

main : Int
main =
  let (w, r) = new !Int in
  let later = unpack (Parcel r 'a') in
  send 9 w;
  later ()
