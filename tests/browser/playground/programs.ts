/** Programs that the tests and the benchmark both use. */

export const ENDLESS_LOOP = "spin : Int -> Int\nspin n = spin (n + 1)\n\nmain : Int\nmain = spin 0\n";

export const ENDLESS_OUTPUT =
  "chat : Int -> ()\nchat n = printIntLn n; chat (n + 1)\n\nmain : ()\nmain = chat 0\n";

/** Has four events for each round. */
export function pingPong(rounds: number): string {
  return `type Rally = +{Ball: !Int; Rally, Enough: Skip}

hit : Int -> Rally -> Skip
hit n c = if n == 0 then select Enough c else select Ball c & send n & hit (n - 1)

catch : dualof Rally -> Int
catch c = match c with {Ball c -> let (_, c) = receive c in catch c, Enough _ -> 0}

main : Int
main = let (c, s) = new Rally in fork (hit ${rounds} c); catch s
`;
}
