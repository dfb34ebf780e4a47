type Ping : 1S = !Int; Close

ping : Ping 1-> ()
ping c = c |> send 1 & close  -- error: other-dialect
