-- prints: ('\955', True)
relay : ∀α:SL . Char → !Char; α ⊸ α
relay = Λα:SL ⇒ λx:Char → λc:(!Char; α) ⊸ send x c

main : (Char, Bool)
main =
  let (w, r) = new μx . ⊕{Go: !Char} in
  fork (relay [Skip] '\955' (select Go w));
  match r with { Go r → let (x, _) = receive r in (x, True ∧ (False ∨ True)) }
