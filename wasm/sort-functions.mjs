// Usage: node sort-functions.mjs MODULE.wasm
//
// Many functions of the engine are alike, as the instances of a C++ template are, but the optimiser leaves them
// further apart than the 32 KB that gzip looks back. This renumbers them so that they stand together.
// A module with a name section, or an instruction that is not known here, is left as it is.
import { readFileSync, writeFileSync } from "node:fs";

/** The optimiser has given the indices that take one byte to the functions that are called most. */
const SHORT_INDICES = 128;
/** Functions are alike if they share runs of this many bytes, which no more than `COMMON` functions have. */
const RUN = 6;
const COMMON = 400;
/** How much of its likeness to the functions placed so far a candidate keeps, as one more is placed. */
const FADING = 0.98;
const [CUSTOM, IMPORTS, SIGNATURES, EXPORTS, START, ELEMENTS, CODE] = [0, 2, 3, 7, 8, 9, 10];

class Unsupported extends Error {}

function encode(number) {
  const bytes = [];
  for (; number >= 0x80; number >>>= 7) bytes.push((number & 0x7f) | 0x80);
  return Buffer.from([...bytes, number]);
}

const sized = (bytes) => Buffer.concat([encode(bytes.length), bytes]);
const listOf = (items) => Buffer.concat([encode(items.length), ...items]);

/** Walks some bytes, and notes where they hold the index of a function. */
class Reader {
  at = 0;
  indices = [];
  constructor(bytes) {
    this.bytes = bytes;
  }
  byte() {
    return this.bytes[this.at++];
  }
  /** Also passes over a signed one. */
  number() {
    let number = 0;
    for (let weight = 1, byte = 0x80; byte >= 0x80; weight *= 0x80) {
      byte = this.byte();
      number += (byte & 0x7f) * weight;
    }
    return number;
  }
  chunk() {
    const size = this.number();
    this.at += size;
    return this.bytes.subarray(this.at - size, this.at);
  }
  list(read) {
    return Array.from({ length: this.number() }, read);
  }
  functionIndex() {
    const from = this.at;
    this.indices.push({ from, index: this.number(), to: this.at });
  }
  renumbered(newIndex) {
    let copied = 0;
    const parts = this.indices.flatMap(({ from, index, to }) => {
      const before = this.bytes.subarray(copied, from);
      copied = to;
      return [before, encode(newIndex(index))];
    });
    return Buffer.concat([...parts, this.bytes.subarray(copied)]);
  }
}

/** How many numbers follow an opcode, by ranges of opcodes. */
const IMMEDIATES = [
  [0, [0x00, 0x01], [0x05], [0x0b], [0x0f], [0x19, 0x1b], [0x45, 0xc4]],
  [1, [0x02, 0x04], [0x06, 0x09], [0x0c, 0x0d], [0x18], [0x20, 0x24], [0x3f, 0x42]],
  [2, [0x11], [0x28, 0x3e]],
];
/** The same for the saturating conversions and the bulk memory operations, which a newer Emscripten uses. */
const AFTER_FC = [0, 0, 0, 0, 0, 0, 0, 0, 2, 1, 2, 1];
const immediates = [];
for (const [count, ...ranges] of IMMEDIATES) {
  for (const [first, last = first] of ranges) for (let op = first; op <= last; op++) immediates[op] = count;
}

function passVectorInstruction(body) {
  const op = body.number();
  const hasLane = (op >= 21 && op <= 34) || (op >= 84 && op <= 91);
  if (op <= 11 || (op >= 84 && op <= 93)) {
    body.number();
    body.number();
  }
  body.at += op === 12 || op === 13 ? 16 : Number(hasLane);
}

function readBody(bytes) {
  const body = new Reader(bytes);
  body.list(() => [body.number(), body.byte()]);
  while (body.at < bytes.length) {
    const op = body.byte();
    if (op === 0x10) body.functionIndex();
    else if (op === 0x43 || op === 0x44) body.at += op === 0x43 ? 4 : 8;
    else if (op === 0xfd) passVectorInstruction(body);
    else {
      const count = op === 0x0e ? body.number() + 1 : op === 0xfc ? AFTER_FC[body.number()] : immediates[op];
      if (count === undefined) throw new Unsupported();
      for (let i = 0; i < count; i++) body.number();
    }
  }
  return body;
}

/** Emscripten's engine imports nothing but functions. */
function countImports(section) {
  return section.list(() => {
    section.chunk();
    section.chunk();
    if (section.byte() !== 0) throw new Unsupported();
    section.number();
  }).length;
}

function findIndices(id, section) {
  if (id === CUSTOM && section.chunk().toString() === "name") throw new Unsupported();
  if (id === START) section.functionIndex();
  if (id === EXPORTS) {
    section.list(() => {
      section.chunk();
      return section.byte() === 0 ? section.functionIndex() : section.number();
    });
  }
  if (id === ELEMENTS) {
    section.list(() => {
      // Only an active segment at a constant offset.
      if (section.byte() !== 0 || section.byte() !== 0x41) throw new Unsupported();
      section.number();
      section.byte();
      section.list(() => section.functionIndex());
    });
  }
}

/** Greedily: each next function is the one most like those just before it. */
function chained(functions) {
  const holders = new Map();
  const runs = functions.map(({ body: { bytes } }, index) => {
    const own = new Set();
    for (let at = 0; at + RUN <= bytes.length; at++) own.add(bytes.readUIntLE(at, RUN));
    for (const run of own) holders.get(run)?.push(index) ?? holders.set(run, [index]);
    return [...own];
  });
  const likeness = new Float64Array(functions.length);
  const left = [...functions.keys()];
  return functions.map(() => {
    let best = 0;
    for (let i = 0; i < left.length; i++) {
      likeness[left[i]] *= FADING;
      if (likeness[left[i]] > likeness[left[best]]) best = i;
    }
    const [next] = left.splice(best, 1);
    for (const run of runs[next]) {
      const others = holders.get(run);
      if (others.length > COMMON) continue;
      for (const other of others) likeness[other] += 1 / runs[other].length ** 0.5 / others.length ** 0.5;
    }
    return functions[next];
  });
}

function sortFunctions(module) {
  const file = new Reader(module.subarray(8));
  const sections = [];
  while (file.at < file.bytes.length) sections.push({ id: file.byte(), section: new Reader(file.chunk()) });
  const [imports, signatures, code] = [IMPORTS, SIGNATURES, CODE].map(
    (wanted) => sections.find(({ id }) => id === wanted).section,
  );
  const first = countImports(imports);
  const types = signatures.list(() => encode(signatures.number()));
  const functions = code.list((_, old) => ({ old, body: readBody(code.chunk()) }));

  const kept = Math.max(0, SHORT_INDICES - first);
  const sorted = [...functions.slice(0, kept), ...chained(functions.slice(kept))];
  const places = new Map(sorted.map(({ old }, place) => [first + old, first + place]));
  const newIndex = (index) => places.get(index) ?? index;

  const rewritten = sections.flatMap(({ id, section }) => {
    findIndices(id, section);
    let bytes = section.renumbered(newIndex);
    if (id === SIGNATURES) bytes = listOf(sorted.map(({ old }) => types[old]));
    if (id === CODE) bytes = listOf(sorted.map(({ body }) => sized(body.renumbered(newIndex))));
    return [Buffer.of(id), sized(bytes)];
  });
  return Buffer.concat([module.subarray(0, 8), ...rewritten]);
}

const path = process.argv[2];
try {
  writeFileSync(path, sortFunctions(readFileSync(path)));
} catch (error) {
  if (!(error instanceof Unsupported)) throw error;
}
