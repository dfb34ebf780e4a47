import type { Program } from "../engine/messages";

export interface Example {
  /** As in `#example=NAME`. Links depend on it, so it never changes. */
  name: string;
  title: string;
  program: Program;
}

const SOURCES = import.meta.glob<string>("./*.fst", { query: "?raw", import: "default", eager: true });

function example(name: string, title: string): Example {
  const source = SOURCES[`./${name}.fst`];
  if (source === undefined) throw new Error(`The example ${name} has no file.`);
  return { name, title, program: { source } };
}

export const OPENING_EXAMPLE = example("welcome", "A first conversation");

export const CHAPTERS = [
  { title: "Welcome, in FreeST 5", examples: [OPENING_EXAMPLE] },
  {
    title: "First steps, in the paper's FreeST 2",
    examples: [
      example("message", "One message"),
      example("duality", "Two ends, dual types"),
      example("choice", "Choice"),
      example("recursion", "Recursion"),
      example("linearity", "A linearity error to mend"),
    ],
  },
  {
    title: "Context-free protocols",
    examples: [
      example("tree", "A tree on one channel"),
      example("stack", "A stack that cannot underflow"),
      example("arithmetic", "Arithmetic by grammar"),
      example("wrapper", "A polymorphic wrapper"),
      example("equivalence", "One protocol, many spellings"),
    ],
  },
  {
    title: "What types do not promise",
    examples: [example("deadlock", "A deadlock"), example("synchronous", "Buffered or synchronous")],
  },
  {
    title: "FreeST 3",
    examples: [
      example("input", "Closing channels, reading input"),
      example("delegation", "Delegation"),
      example("server", "A shared server"),
      example("philosophers", "Dining philosophers"),
    ],
  },
  {
    title: "FreeST 5",
    examples: [
      example("patterns", "Patterns that receive"),
      example("operators", "Protocols with parameters"),
      example("parcel", "Sending a type"),
      example("multiplicities", "Linear or not, one function"),
    ],
  },
];

export const EXAMPLES = CHAPTERS.flatMap(({ examples }) => examples);

export function findExample(name: string): Example | undefined {
  return EXAMPLES.find((candidate) => candidate.name === name);
}
