/** Programs at and past each limit of docs/limits.md. */
export interface Case {
  name: string;
  source: () => string;
  maxMemory?: number;
  /** What the run prints, or the code of the diagnostic that stops it. */
  outcome: { prints: string | RegExp } | { stops: string };
}

const DEEP = 500;
const LONG = 100_000;

const main = (type: string, body: string) => `main : ${type}\nmain = ${body}\n`;
const one = main("Int", "1");
const each = (count: number, part: (index: number) => string, separator = "") =>
  Array.from({ length: count }, (_, index) => part(index)).join(separator);
const nest = (depth: number, open: string, core: string, close = "") =>
  open.repeat(depth) + core + close.repeat(depth);
const identity = (type: string) => `f : (${type}) -> (${type})\nf x = x\n${one}`;

/** Each prints 1. */
const nested: Record<string, (depth: number) => string> = {
  brackets: (n) => main("Int", nest(n, "(", "1", ")")),
  operands: (n) => main("Int", nest(n, "(0 + 1 * ", "1", ")")),
  "lambdas as arguments": (n) =>
    `at : (Int -> Int) -> Int\nat f = f 1\n${main("Int", nest(n, "at (\\x:Int -> ", "x", ")"))}`,
  calls: (n) => main("Int", nest(n, "abs (", "1", ")")),
  "calls as operands": (n) => main("Int", nest(n, "(0 + abs ", "1", ")")),
  "operands after dollars": (n) => main("Int", nest(n, "(abs $ 0 + ", "1", ")")),
  "calls as let values": (n) => main("Int", nest(n, "let x = abs (", "1", ") in x")),
  sections: (n) => main("Int", nest(n, "(+ ", "1", ") 0")),
  "cases as operands": (n) => `data U = U\n${main("Int", nest(n, "case U of {U -> 0 + ", "1", "}"))}`,
  sends: (n) => `f : ${"!Int; ".repeat(n)}Skip -> Skip\nf c = ${nest(n, "send 1 (", "c", ")")}\n${one}`,
  lambdas: (n) => main("Int", nest(n, "(\\x:Int -> ", "x", ") 1")),
  "let values": (n) => main("Int", nest(n, "let x = ", "1", " in x")),
  consequences: (n) => main("Int", nest(n, "if True then ", "1", " else 0")),
  cases: (n) => `data U = U\n${main("Int", nest(n, "case U of {U -> ", "1", "}"))}`,
  tuples: (n) => main("Int", `let _ = ${nest(n, "(", "1", ", 1)")} in 1`),
  records: (n) => main("Int", `let _ = ${nest(n, "{a = ", "1", "}")} in 1`),
  forks: (n) => main("Int", `${nest(n, "fork (", "()", ")")}; 1`),
  "type abstractions": (n) => main("Int", `let _ = ${nest(n, "\\\\a => ", "1")} in 1`),
  patterns: (n) =>
    `data N = Z | S N\nf : N -> Int\nf ${nest(n, "(S ", "Z", ")")} = 0\nf _ = 1\n${main("Int", "f Z")}`,
  arrows: (n) => identity(nest(n, "Int -> ", "Int")),
  choices: (n) => identity(nest(n, "+{A: !Int; ", "Skip", "}")),
  "rec types": (n) => identity(`${each(n, (i) => `rec x${i} . +{A: x${i}; `)}x0${"}".repeat(n)}`),
  "forall types": (n) => identity(nest(n, "forall a . ", "a")),
  duals: (n) => identity(nest(n, "dualof ", "!Int")),
  payloads: (n) => identity(nest(n, "!", "Close")),
};

/** Each prints 1. */
const chains: Record<string, (length: number) => string> = {
  lets: (n) => main("Int", `let x = 1 in ${"let x = x in\n ".repeat(n)}x`),
  steps: (n) => main("Int", `${"abs 1; ".repeat(n)}1`),
  "else ifs": (n) => main("Int", `${"if even 1 then 0 else ".repeat(n)}1`),
  sums: (n) => main("Int", `${"0 + ".repeat(n)}1`),
  powers: (n) => main("Int", `${"1 ^ ".repeat(n)}1`),
  conjunctions: (n) => main("Int", `if ${"True && ".repeat(n)}True then 1 else 0`),
  dollars: (n) => main("Int", `${"abs $ ".repeat(n)}1`),
  "list elements": (n) => `import List\n${main("Int", `last [${"0, ".repeat(n)}1]`)}`,
  conses: (n) => `import List\n${main("Int", `last (${"0 :: ".repeat(n)}[1])`)}`,
  "tuple elements": (n) => main("Int", `let (x, _) = (${"1, ".repeat(n)}1) in x`),
  guards: (n) => `f : Int -> Int\nf n ${"| n == 0 = 0 ".repeat(n)}| otherwise = 1\n${main("Int", "f 1")}`,
  "sends in a pipeline": (n) =>
    `f : ${"!Int; ".repeat(n)}Skip -> Skip\nf c = c${" & send 1".repeat(n)}\n${one}`,
  labels: (n) => identity(`+{${each(n, (i) => `L${i}: Skip`, ", ")}}`),
  branches: (n) =>
    `data D = ${each(n, (i) => `C${i}`, " | ")}\n${main("Int", `case C1 of {${each(n, (i) => `C${i} -> ${i}`, ", ")}}`)}`,
  aliases: (n) => `${each(n, (i) => `type T${i} = T${i + 1}\n`)}type T${n} = Int\n${main("T0", "1")}`,
  functions: (n) =>
    `${each(n, (i) => `f${i} : Int\nf${i} = f${i + 1}\n`)}f${n} : Int\nf${n} = 1\n${main("Int", "f0")}`,
};

const printing = (expression: string) => `_ = print (${expression})\n`;

/** In FreeST 5. Each prints 1. */
const nestedInFive: Record<string, (depth: number) => string> = {
  "inferred calls": (n) => printing(nest(n, "id (", "1", ")")),
  "unannotated lambdas": (n) => printing(nest(n, "(\\x -> ", "x", ") 1")),
  "guarded cases": (n) => printing(nest(n, "case 1 of x | x > 0 -> ", "1")),
  "bodies under quantifiers": (n) => printing(nest(n, "(\\@(a : *T) -> ", "1", ") @Int")),
  lists: (n) => printing(`length ${nest(n, "[", "1", "]")}`),
  wheres: (n) => `${nest(n, "x = x where ", "x = 1")}\n${printing("x")}`,
  "local functions": (n) =>
    `${each(n, (i) => `${" ".repeat(i)}f : Int -> Int\n${" ".repeat(i)}f x = f x where\n`)}${" ".repeat(n)}f = abs\n${printing("f 1")}`,
  "types on a channel": (n) => `type T = ${nest(n, "!type a . ", "Close")}\n${printing("1")}`,
  "applied types": (n) => `x : ${nest(n, "Maybe (", "Int", ")")}\nx = Nothing\n${printing("1")}`,
  "steps of a pattern": (n) =>
    `f : ${"?Int ; ".repeat(n)}Wait -> Int -> Int\nf (${"?_ ; ".repeat(n)}Wait) x = x\n${printing(`f (forkWith (\\c -1-> c${" |> send 0".repeat(n)} |> close)) 1`)}`,
  "parameters that are session patterns": (n) =>
    `f : ${"*?Int -> ".repeat(n)}Int\nf ${"(*?_) ".repeat(n)}= 1\n(w, r) = channel @*!Int\n_ = times ${n} (\\_ -> send_ 0 w)\n${printing(`f${" r".repeat(n)}`)}`,
};

/** In FreeST 5. Each prints 1. */
const chainsInFive: Record<string, (length: number) => string> = {
  "values of the top level": (n) => `x = 1\n${"x = id x\n".repeat(n)}${printing("x")}`,
  "functions that each mention a value": (n) =>
    `f : () -> Int\nf _ = 1\n${each(n, (i) => `x = 0\nf${i} : () -> Int\nf${i} u = x + f${i === 0 ? "" : i - 1} u\n`)}${printing(`f${n - 1} ()`)}`,
  "local functions that each capture the last": (n) =>
    `_ = let\n f : () -> Int\n f _ = 1\n${each(n, (i) => ` x = 0\n f${i} : () -> Int\n f${i} u = x + f${i === 0 ? "" : i - 1} u\n`)} in print (f${n - 1} ())\n`,
  "clauses with guards": (n) =>
    `f : Int -> Int\n${"f n | n == 0 = 0\n".repeat(n)}f _ = 1\n${printing("f 1")}`,
  "clauses that receive one number": (n) =>
    `f : ?Int ; Wait -> Int\n${each(n, (i) => `f (?${i + 2} ; Wait) = 0\n`)}f (?x ; Wait) = x\n${printing("f (forkWith (sendAndClose 1))")}`,
  "stages of a polymorphic pipeline": (n) => `_ = 1${" |> id".repeat(n)} |> print\n`,
  "appended strings": (n) => printing(`length (${'"" ++ '.repeat(n)}"x")`),
  "parts of a flat tuple": (n) => `(${"_, ".repeat(n)}x) = (${"0, ".repeat(n)}1)\n${printing("x")}`,
  "characters of a string pattern": (n) =>
    `f : String -> Int\nf "${"a".repeat(n)}" = 1\nf _ = 0\n${printing(`f "${"a".repeat(n)}"`)}`,
};

const doubling = (name: string, pair: (half: string) => string, base: string) =>
  `type ${name}0 = ${base}\n${each(90, (i) => `type ${name}${i + 1} = ${pair(name + i)}\n`)}`;
const doubled = (pair: (half: string) => string, left: string, right: string) =>
  `${doubling("A", pair, left)}${doubling("B", pair, right)}f : A90 -> B90\nf x = x\n${one}`;
const inSequence = (half: string) => `${half}; ${half}`;
const inPair = (half: string) => `(${half}, ${half})`;

const prints = (
  name: string,
  source: () => string,
  text: string | RegExp = "1\n",
  maxMemory?: number,
): Case => ({ name, source, maxMemory, outcome: { prints: text } });
const stops = (name: string, source: () => string, code: string, maxMemory?: number): Case => ({
  name,
  source,
  maxMemory,
  outcome: { stops: code },
});

const twins = `data T = L | N T T\ngrow : Int -> T -> T\ngrow n t = if n == 0 then t else grow (n - 1) (N t t)\n`;
const little = 32 << 20;

export const cases: Case[] = [
  ...Object.entries(nested).map(([name, source]) => prints(`${DEEP} nested ${name}`, () => source(DEEP))),
  ...Object.entries(chains).map(([name, source]) => prints(`${LONG} ${name}`, () => source(LONG))),
  ...Object.entries(nestedInFive).map(([name, source]) =>
    prints(`${DEEP} nested ${name}`, () => source(DEEP)),
  ),
  ...Object.entries(chainsInFive).map(([name, source]) => prints(`${LONG} ${name}`, () => source(LONG))),
  prints(
    "appending and printing a list of a million characters",
    () => `s = "${"ab".repeat(500_000)}"\n_ = putStrLn (s ++ show s)\n`,
    /^[ab]{1000000}"[ab]{1000000}"\n$/,
  ),
  stops(
    "a list that doubles",
    () => `f : String -> ()\nf s = f (s ++ s)\n_ = f "a"\n`,
    "memory-limit",
    little,
  ),
  stops(
    "500 nested operands of every level",
    () => main("Int", nest(DEEP, "(if False || True && 1 == 0 + 1 * 1 ^ -abs ", "0", " then 0 else 0)")),
    "nesting-too-deep",
  ),
  stops("a million open brackets", () => main("Int", "(".repeat(1_000_000)), "nesting-too-deep"),
  prints("16 MiB of source", () => `${one}--`.padEnd(16 << 20, "x")),
  stops("one byte more", () => `${one}--`.padEnd((16 << 20) + 1, "x"), "source-too-large"),
  stops("a megabyte of stray characters", () => "%~".repeat(500_000), "unexpected-character"),
  stops("a megabyte of unclosed quotes", () => "'\n\"\n".repeat(250_000), "unclosed-string"),
  stops(
    "a long call in many brackets",
    () => main("Int", nest(DEEP, "(", `abs${" 1".repeat(LONG)}`, ") 1")),
    "nesting-too-deep",
  ),
  stops("a keyword of Haskell on every line", () => main("Int", " where\n".repeat(LONG)), "unexpected-token"),
  stops("one unknown name on every line", () => main("Int", " nowhere\n".repeat(LONG)), "unknown-name"),
  stops("one unknown name in every value", () => each(20_000, (i) => `_ = nowhere ${i}\n`), "unknown-name"),
  stops("line numbers on every line", () => each(LONG, (i) => `${i + 1} x\n`), "unexpected-token"),
  stops("a fence on every line", () => "```\n".repeat(LONG), "foreign-syntax"),
  stops("unknown names", () => each(20_000, (i) => `f${i} : Int\nf${i} = g${i}\n`), "unknown-name"),
  prints("protocols that double ninety times", () => doubled(inSequence, "!Int", "!Int")),
  prints("pairs that double ninety times", () => doubled(inPair, "Int", "Int")),
  stops("doubled protocols that differ", () => doubled(inSequence, "!Int", "?Int"), "protocol-mismatch"),
  stops("doubled pairs that differ", () => doubled(inPair, "Int", "Bool"), "type-mismatch"),
  stops(
    "a value whose type doubles",
    () => main("Int", `let p = 1 in ${"let p = (p, p) in ".repeat(90)}p`),
    "type-mismatch",
  ),
  stops(
    "a type that grows with each type application",
    () => `f : forall a . a -> (a, a)\nf x = (x, x)\n${main("Int", nest(90, "f (", "1", ")"))}`,
    "missing-type-argument",
  ),
  prints("a number of a million digits", () => main("Int", `1 + 1${"0".repeat(1_000_000)}`)),
  prints("a float of a million digits", () => main("Int", `round 1.${"0".repeat(1_000_000)}`)),
  prints("a name of a million letters", () => main("Int", `let ${"x".repeat(1_000_000)} = 0 in 1`)),
  prints("a string of four million characters", () => main("String", `"${"a".repeat(4_000_000)}"`), /^a+\n$/),
  prints(
    "ten million frames",
    () => `f : Int -> Int\nf n = if n == 0 then 1 else 1 * f (n - 1)\n${main("Int", "f 10000000")}`,
  ),
  stops("bottomless recursion", () => main("Int", "1 + main"), "depth-limit"),
  stops("a fork bomb", () => `f : () -> ()\nf u = fork (f u); f u\n${main("()", "f ()")}`, "process-limit"),
  stops(
    "an endless sender",
    () =>
      `type S = !Int; S\nf : S -> ()\nf c = f (send 1 c)\ng : () -> dualof S -> ()\ng u c = g u c\n${main("()", "let (w, r) = new S in fork (g () r); f w")}`,
    "memory-limit",
    little,
  ),
  stops(
    "a string that doubles",
    () => `f : String -> Int\nf s = f (s ^^ s)\n${main("Int", 'f "a"')}`,
    "memory-limit",
    little,
  ),
  stops(
    "showing a value that doubles",
    () => twins + main("String", "show @T (grow 90 L)"),
    "memory-limit",
    little,
  ),
  stops("printing a value that doubles", () => twins + main("T", "grow 90 L"), "memory-limit", little),
  prints(
    "printing a million cells",
    () =>
      `data N = Z | S N\nf : Int -> N\nf n = if n == 0 then Z else S (f (n - 1))\n${main("N", "f 1000000")}`,
    /^S \(S .*S Z\)+\n$/,
  ),
  prints(
    "cycles of channels that nobody can reach",
    () =>
      `type C = *!C\nf : Int -> Int\nf n = if n == 0 then 1 else let (w, _) = new @C () in send_ @C w w; f (n - 1)\n${main("Int", "f 2000000")}`,
    "1\n",
    little,
  ),
];
