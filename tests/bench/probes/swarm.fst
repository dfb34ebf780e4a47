-- Exploring: each round forks two senders and receives from one, so there is no end to the states.
grow : *!Int -> *?Int -> ()
grow w r = fork (\_ -1-> send_ 1 w); fork (\_ -1-> send_ 2 w); receive_ r; grow w r

_ = let (w, r) = channel @*!Int in grow w r
