/* digits.fst for SPIN. */
chan digits = [8] of { byte };

proctype sender(byte digit) { digits ! digit }

init {
  int number = 0;
  byte digit;
  byte count;
  atomic { for (count : 1 .. 8) { run sender(count) } }
  for (count : 1 .. 8) { atomic { digits ? digit; number = 10 * number + digit; digit = 0 } }
  if
  :: number == 58172643 -> digits ? digit
  :: else
  fi
}
