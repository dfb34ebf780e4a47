/* table.fst for SPIN. A fork's sessions, of which one is open at a time, share the channel `back`. */
#define SEATS 6

chan place[SEATS] = [1] of { bit };
chan back[SEATS] = [1] of { bit };
chan fed = [SEATS] of { bit };

/* Steps that compete with nothing are joined, as they would be in a model written with care. */
proctype lend(byte fork) {
  place[fork] ! 0;
end:
  do
  :: atomic { back[fork] ? _; place[fork] ! 0 }
  od
}

proctype dine(byte first; byte second) {
  byte meals = 2;
  do
  :: atomic { meals > 0 && nempty(place[first]); place[first] ? _ }
     atomic { place[second] ? _; back[first] ! 0; back[second] ! 0; meals-- }
  :: atomic { meals == 0; fed ! 0; break }
  od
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
