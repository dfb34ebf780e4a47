/** FreeST 5's type operators can compute for ages, and their kinds can double. */
import type { Case } from "./cases";

const lines = (count: number, line: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => `${line(index)}\n`).join("");
const converts = (from: string, to: string) => `f : (${from}) -> (${to})\nf x = x\n`;
const tower = (height: number) => `${"(\\f x -> f (f x)) ".repeat(height)}(\\s -> !Int ; s) Close`;
const doubling = (base: string) =>
  `type D0 a = ${base}\n${lines(60, (i) => `type D${i + 1} a = D${i} (D${i} a)`)}`;
const MANY = 20_000;

const tooComplex: Record<string, () => string> = {
  "a Church numeral for 2^65536": () => `type Long = ${tower(6)}\n${converts("Long", "!Int ; Long")}`,
  "a hundred towers of Church numerals": () => lines(100, (i) => `type Tall${i} = ${tower(40)}`),
  "an identity that doubles sixty times": () => doubling("a") + converts("D60 Int", "Int"),
  "kinds that double forty times": () =>
    `type K0 a = a\n${lines(40, (i) => `type K${i + 1} f = f K${i} K${i}`)}`,
};

const accepted: Record<string, () => string> = {
  "a Church numeral for 16": () => converts(tower(3), `${"!Int ; ".repeat(16)}Close`),
  "a doubling synonym that nothing reduces": () => doubling("(a, a)") + converts("D60 Int", "D60 Int"),
  [`${MANY} operators that each apply the one before`]: () =>
    `type P0 a = !a\n${lines(MANY, (i) => `type P${i + 1} a = ?a ; P${i} a`)}`,
  [`a value used twice through ${MANY} synonyms`]: () =>
    `type I0 a = a\n${lines(MANY, (i) => `type I${i + 1} a = I${i} a`)}f : I${MANY} Int -> (Int, Int)\nf x = (x, x)\n`,
  [`a ring of ${MANY} operators`]: () =>
    lines(MANY, (i) => `type P${i} a = +{Stop: Skip, Go: !a ; P${(i + 1) % MANY} a}`),
};

const cases = (sources: Record<string, () => string>, outcome: Case["outcome"]): Case[] =>
  Object.entries(sources).map(([name, source]) => ({
    name,
    source: () => `${source()}_ = print 1\n`,
    outcome,
  }));

export const operatorCases = [
  ...cases(accepted, { prints: "1\n" }),
  ...cases(tooComplex, { stops: "too-complex" }),
  ...cases(
    { "a kind that contains itself": () => "type Loop = (\\x -> x x) (\\x -> x x)\n" },
    { stops: "kind-mismatch" },
  ),
  ...cases(
    {
      "a channel used twice through a hundred synonyms": () =>
        `type I0 a = a\n${lines(100, (i) => `type I${i + 1} a = I${i} a`)}f : I100 Close -> ()\nf c = close c; close c\n`,
    },
    { stops: "used-twice" },
  ),
];
