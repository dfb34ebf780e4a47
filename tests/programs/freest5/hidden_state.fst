-- An existential, a type sent on a channel, and a body that runs at each instantiation.
-- prints: (2, "**")
-- prints: (1, 'x')
type Counter = (exists s, (s, s -> s, s -> String))

tally : Counter
tally = (@String, ("", \s -> '*' :: s, id))

type Offer = !type a . !a ; !(a -> Int) ; Close

offer : Offer -> ()
offer c = c |> sendType @[Bool] |> send [True, False] |> sendAndClose length

measure : Dual Offer -> Int
measure (?type a . ?x ; ?size ; Wait) = size x

mailbox : forall (a : *T) -> (*!a, *?a)
mailbox @a = channel @*!a

_ = let (@s, (zero, next, spell)) = tally in print (measure (forkWith offer), spell (next (next zero)))
_ =
  let (numbers, number) = mailbox @Int
      (letters, letter) = mailbox @Char
  in send_ 'x' letters ; send_ 1 numbers ; print (receive_ number, receive_ letter)
