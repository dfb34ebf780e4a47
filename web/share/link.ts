/** The link format: `#v1.PAYLOAD.z`, `#src=…` and `#example=…`. See docs/links.md. */
import type { Program, Talk } from "../engine/messages";

export const SOURCE_LIMIT_MIB = 16;
export const SOURCE_LIMIT = SOURCE_LIMIT_MIB * 1024 * 1024;
export const DIALECTS = [2, 3, 5] as const;
export const LARGEST_SEED = 2 ** 32 - 1;
/** Inflating in small bites lets a link that is too large be refused before it fills the memory. */
const BITE = 4096;

export interface Shared extends Program {
  /** The index of the selected event of the trace. */
  step?: number | undefined;
  /** A conversation to have again. */
  talk?: Talk | undefined;
}

export type LinkProblem = "cut" | "damaged" | "newer" | "too-large";

export type Link =
  | { kind: "none" }
  | { kind: "example"; name: string }
  | { kind: "program"; shared: Shared }
  | { kind: "broken"; problem: LinkProblem; message: string };

const MESSAGES: Record<LinkProblem, string> = {
  cut: "This link is damaged: it was cut short, as chat and mail programs do to long links. Ask for the whole link, or for the file.",
  damaged: "This link is damaged, so the program in it cannot be read. Ask for the link again.",
  newer: "This link was made by a newer version of Parley, and this version cannot read it.",
  "too-large": `The program in this link is too large: the limit is ${SOURCE_LIMIT_MIB} MiB.`,
};

function broken(problem: LinkProblem): Link {
  return { kind: "broken", problem, message: MESSAGES[problem] };
}

function wholeNumber(value: unknown, largest: number): number | undefined {
  const fits = typeof value === "number" && Number.isInteger(value);
  return fits && value >= 0 && value <= largest ? value : undefined;
}

/** Reads the record that links and drafts share. Unknown keys and values are ignored. */
export function readProgram(record: unknown): Program | undefined {
  if (typeof record !== "object" || record === null) return undefined;
  const { source, dialect, infer, channels, seed, schedule, stdin, traceLibrary } = record as Record<
    string,
    unknown
  >;
  if (typeof source !== "string") return undefined;
  return {
    source,
    dialect: DIALECTS.find((known) => known === dialect),
    infer: typeof infer === "boolean" ? infer : undefined,
    channels: channels === "sync" || channels === "buffered" ? channels : undefined,
    seed: wholeNumber(seed, LARGEST_SEED),
    schedule: typeof schedule === "string" && /^[\w.]+$/.test(schedule) ? schedule : undefined,
    stdin: typeof stdin === "string" ? stdin : undefined,
    traceLibrary: traceLibrary === true || undefined,
  };
}

function readTalk(record: unknown): Talk | undefined {
  const { function: name, lines = [] } = Object(record);
  const fits =
    typeof name === "string" && Array.isArray(lines) && lines.every((line) => typeof line === "string");
  return fits ? { function: name, lines } : undefined;
}

function toBase64Url(bytes: Uint8Array): string {
  let binary = "";
  for (let start = 0; start < bytes.length; start += BITE) {
    binary += String.fromCharCode(...bytes.subarray(start, start + BITE));
  }
  return btoa(binary).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

function fromBase64Url(text: string): Uint8Array<ArrayBuffer> {
  const binary = atob(text.replaceAll("-", "+").replaceAll("_", "/"));
  const bytes = new Uint8Array(binary.length);
  for (let index = 0; index < binary.length; index++) bytes[index] = binary.charCodeAt(index);
  return bytes;
}

/** Gives nothing if the text would pass the limit, and throws if the bytes are not zlib or UTF-8. */
async function inflate(bytes: Uint8Array<ArrayBuffer>): Promise<string | undefined> {
  let offset = 0;
  const bites = new ReadableStream<BufferSource>({
    pull(controller) {
      if (offset >= bytes.length) controller.close();
      else controller.enqueue(bytes.subarray(offset, offset + BITE));
      offset += BITE;
    },
  });
  const reader = bites.pipeThrough(new DecompressionStream("deflate")).getReader();
  const decoder = new TextDecoder("utf-8", { fatal: true });
  let text = "";
  let size = 0;
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    size += part.value.length;
    if (size > SOURCE_LIMIT) {
      await reader.cancel();
      return undefined;
    }
    text += decoder.decode(part.value, { stream: true });
  }
  return text + decoder.decode();
}

async function decodePayload(payload: string, whole: boolean): Promise<Link> {
  try {
    const json = await inflate(fromBase64Url(payload));
    if (json === undefined) return broken("too-large");
    const record = JSON.parse(json);
    const program = readProgram(record);
    if (!program) return broken("damaged");
    const step = wholeNumber(record.step, Number.MAX_SAFE_INTEGER);
    return { kind: "program", shared: { ...program, step, talk: readTalk(record.talk) } };
  } catch {
    return broken(whole ? "damaged" : "cut");
  }
}

/** Undoes percent-encoding, however many programs applied it. A v1 link has only ASCII in it. */
function unescapeAscii(text: string): string {
  return text.replace(/%(?:25)*([0-7][0-9a-f])/gi, (_, code) =>
    String.fromCharCode(Number.parseInt(code, 16)),
  );
}

function decodeSource(encoded: string): Link {
  try {
    const source = decodeURIComponent(encoded);
    if (new Blob([source]).size > SOURCE_LIMIT) return broken("too-large");
    return { kind: "program", shared: { source } };
  } catch {
    return broken("damaged");
  }
}

/** Reads a URL's fragment, with or without its `#`. */
export async function decodeLink(fragment: string): Promise<Link> {
  const raw = fragment.replace(/^#/, "");
  if (raw === "") return { kind: "none" };
  if (raw.startsWith("src=")) return decodeSource(raw.slice("src=".length));

  // Mail programs break long lines.
  const text = unescapeAscii(raw).replace(/\s/g, "");
  if (text.startsWith("example=")) return { kind: "example", name: text.slice("example=".length) };
  const [, version, payload = "", rest = ""] = /^v(\d+)(?:\.([\w-]*)(.*))?$/.exec(text) ?? [];
  if (Number(version) > 1) return broken("newer");
  if (version !== "1") return broken("damaged");
  if (rest.startsWith(".z")) return decodePayload(payload, true);

  // Without its `.z`, the payload may also have lost a final `_` or `-`.
  for (const lost of ["", "_", "-"]) {
    const link = await decodePayload(payload + lost, false);
    if (link.kind !== "broken" || link.problem !== "cut") return link;
  }
  return broken(rest.includes(".z") ? "damaged" : "cut");
}

/** Gives the fragment, `#` included. Throws if no reader would accept the link. */
export async function encodeLink(shared: Shared): Promise<string> {
  const record = {
    ...readProgram(shared),
    stdin: shared.stdin || undefined,
    step: shared.step,
    talk: shared.talk,
  };
  const json = new Blob([JSON.stringify(record)]);
  if (json.size > SOURCE_LIMIT) {
    throw new Error(`This program is too large for a link: the limit is ${SOURCE_LIMIT_MIB} MiB.`);
  }
  const deflated = json.stream().pipeThrough(new CompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(deflated).arrayBuffer());
  return `#v1.${toBase64Url(bytes)}.z`;
}
