/** Well-typed programs that grow with `size`, each of which stresses the checker in one way. */

const times = (size: number, line: (index: number) => string) =>
  Array.from({ length: size }, (_, i) => line(i));

/** Two spellings of one protocol, each made of mutually recursive types that are not regular. */
function states(size: number): string[] {
  const definitions = times(size, (i) => {
    const [next, left, right] = [i + 1, 5 * i + 3, 7 * i + 1].map((index) => index % size);
    return `type Late${i} : SL = &{Pass: Late${next}, Split${i}: ?Char; Late${left}; Late${right}, Quit: Skip}; !()
type Early${i} : SL = &{Quit: !(), Split${i}: (?Char; Early${left}); Early${right}; !(), Pass: Early${next}; !()}`;
  });
  return [...definitions, "convert : Late0 -> Early0", "convert c = c"];
}

/** One endless protocol, as a loop of `size` rounds and as a loop of one more. */
function copies(size: number): string[] {
  const round = "!Bool; (rec e:SL . &{Atom: ?Int, Pair: e; e}); ";
  const loop = (rounds: number) => `(rec again:SL . ${round.repeat(rounds)}again)`;
  return [`convert : ${loop(size)} -> ${loop(size + 1)}`, "convert c = c"];
}

/** One function that takes `size` steps on a channel. */
function steps(size: number): string[] {
  const protocol = times(size, (i) => (i % 2 ? "!Int" : "?Int")).join("; ");
  const body = times(size, (i) => (i % 2 ? `  let c = send (n + ${i}) c in` : "  let (n, c) = receive c in"));
  return [`answer : ${protocol} -> Skip`, "answer c =", ...body, "  c"];
}

/** Polymorphic readers, each of a context-free protocol of its own. */
function functions(size: number): string[] {
  return times(
    size,
    (i) => `type Sum${i} : SL = &{Atom: ?Int, Pair: Sum${i}; Sum${i}}
read${i} : forall k:SL . Sum${i}; k -> (Int, k)
read${i} c = match c with {
  Atom c -> receive c,
  Pair c ->
    let (x, c) = read${i} [Sum${i}; k] c in
    let (y, c) = read${i} [k] c in (x + y, c) }`,
  );
}

/** FreeST 5: one pipeline of polymorphic calls, with no type argument. */
function pipeline(size: number): string[] {
  const stages = ["map Just", "reverse", "map (maybe 0 id)", "flip (++) [1]", "(\\xs -> (xs, 'x'))", "fst"];
  return ["_ = [1]", ...times(size, (i) => `  |> ${stages[i % stages.length]}`), "  |> print"];
}

/** FreeST 5: lists whose element type only the last line settles. */
function lets(size: number): string[] {
  const steps = times(size, (i) => `      xs${i + 1} = ${i % 2 ? "reverse" : "[] ++"} xs${i}`);
  return ["_ =", "  let xs0 = reverse []", ...steps, `  in print ('x' :: xs${size})`];
}

/** FreeST 5: parameterised protocols, each with a reader that leaves out its type arguments. */
function protocols(size: number): string[] {
  return times(
    size,
    (i) => `type Tree${i} a = &{Leaf: ?a, Fork: Tree${i} a ; Tree${i} a}
read${i} : forall a (k : 1S) -> Tree${i} a ; k -> ([a], k)
read${i} (&Leaf (?x ; c)) = ([x], c)
read${i} (&Fork c) =
  let (left, c) = read${i} c
      (right, c) = read${i} c
  in (left ++ right, c)`,
  );
}

/** `size` is the smaller of the two that are measured, and `growth` the goal for ten times that. */
export const stresses = [
  { generate: states, size: 1000, growth: 15 },
  { generate: copies, size: 100, growth: 100 },
  { generate: steps, size: 10_000, growth: 15 },
  { generate: functions, size: 2000, growth: 15 },
  { generate: pipeline, size: 6000, growth: 15 },
  { generate: lets, size: 10_000, growth: 15 },
  { generate: protocols, size: 1000, growth: 15 },
];
