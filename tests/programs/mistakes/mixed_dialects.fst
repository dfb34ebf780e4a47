type Ping : 1S = !Int; Close

ping : Ping -> ()
ping c = c |> send 1 & close  -- error: other-dialect
