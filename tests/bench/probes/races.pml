/* races.fst for SPIN. */
chan results = [2] of { bit };

proctype runner(bit who) { results ! who }

init {
  int wanted = 628451739;
  bool soFar = true;
  bit winner;
  byte count;
  for (count : 1 .. 30) {
    atomic { run runner(0); run runner(1) }
    results ? winner;
    results ? _;
    atomic { _nr_pr == 1 -> soFar = soFar && winner == wanted % 2; wanted = wanted / 2; winner = 0 }
  }
  if
  :: soFar -> results ? winner
  :: else
  fi
}
