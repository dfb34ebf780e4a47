#pragma once

#include <string>

namespace parley::testing {

// Each fork is a shared channel with one token in it. With `careful`, the last reaches right first.
inline std::string philosophers(int count, bool careful = false) {
  return R"(
type Fork = (*?(), *!())
lay : () -> Fork
lay _ = let (take, put) = new @(*?()) () in send_ @() () put; (take, put)
pickUp : Fork -> ()
pickUp fork' = let (take, _) = fork' in receive_ @() take
putDown : Fork -> ()
putDown fork' = let (_, put) = fork' in send_ @() () put
dine : Fork -> Fork -> *!() -> ()
dine left right done = pickUp left; pickUp right; putDown left; putDown right; send_ @() () done
seat : Int -> Fork -> Fork -> *!() -> ()
seat n first left done =
  if n == 1 then fork (\_:() 1-> dine )" +
         std::string(careful ? "first left" : "left first") + R"( done)
  else let right = lay () in fork (\_:() 1-> dine left right done); seat (n - 1) first right done
main : ()
main =
  let count = )" +
         std::to_string(count) + R"( in
  let (done, finished) = new @(*!()) () in
  let first = lay () in
  seat count first first done;
  repeat @() count (\_:() -> receive_ @() finished)
)";
}

// Three processes race to send 2,000 numbers each, and the result depends on the order in which they arrive.
inline const std::string race = R"(
flood : Int -> Int -> *!Int -> ()
flood who n c = if n == 0 then () else send_ @Int who c; flood who (n - 1) c
digest : Int -> Int -> *?Int -> Int
digest n hash c = if n == 0 then hash else digest (n - 1) (hash * 31 + receive_ @Int c) c
main : Int
main =
  let (w, r) = new @(*!Int) () in
  fork (\_:() 1-> flood 1 2000 w); fork (\_:() 1-> flood 2 2000 w); fork (\_:() 1-> flood 3 2000 w);
  digest 6000 0 r
)";

}  // namespace parley::testing
