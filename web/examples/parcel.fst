-- A channel can carry a type. The sender picks `a`, then sends a
-- value of it and a way to describe one. The receiver never learns
-- what `a` is, so describing the value is all that it can do.
--
-- Try: change `describe thing` to `describe (thing + 1)`.

type Parcel = !type a . !a ; !(a -> String) ; Close

rating : Parcel -> ()
rating c =
  c |> sendType @Int |> send 3 |> send (\n -> show n ++ " stars") |> close

sign : Parcel -> ()
sign c = c |> sendType @Bool |> send True |> send word |> close
  where
    word : Bool -> String
    word True  = "Open"
    word False = "Shut"

unwrap : Dual Parcel -> ()
unwrap (?type a . (?thing ; ?describe ; Wait)) = putStrLn (describe thing)

_ = forkWith rating |> unwrap
_ = forkWith sign |> unwrap
