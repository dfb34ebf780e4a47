/* table.fst for SPIN. A fork's sessions, of which one is open at a time, share the channel `back`. */
#define SEATS 6

chan place[SEATS] = [1] of { bit };
chan back[SEATS] = [1] of { bit };
chan fed = [SEATS] of { bit };

proctype lend(byte fork) {
  do
  :: place[fork] ! 0;
end: back[fork] ? _
  od
}

proctype dine(byte first; byte second) {
  byte meal;
  for (meal : 1 .. 2) {
    place[first] ? _;
    place[second] ? _;
    back[first] ! 0;
    back[second] ! 0
  }
  fed ! 0
}

init {
  byte seat;
  atomic {
    for (seat : 0 .. SEATS - 1) { run lend(seat) }
    for (seat : 0 .. SEATS - 2) { run dine(seat, seat + 1) }
    run dine(0, SEATS - 1)
  }
  for (seat : 1 .. SEATS) { fed ? _ }
}
