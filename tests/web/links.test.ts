import { deflateSync, inflateSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { decodeLink, encodeLink, SOURCE_LIMIT } from "../../web/share/link";

// These are out in the world. Never change them; add others.
const PLAIN = "#v1.eJyrVirOLy1KTlWyUlDKTczMU7BS8MwrickDs20VTIxi8pRqAecSC9I.z";
const FULL =
  "#v1.eJyrVirOLy1KTlWyUlDS1VV41NGgcG63wof5PZtj8pR0FJRSMhNzUpNLgNLGQF5yRmJeXmpOMUh1cWVeMkhFcWpqCpBvYmRpYmlmbmRpChIrScnMAyk6vBJiTHFJagGQbw5klhQlJqf6ZCYVJRZVAoVKikpTawGioCrw.z";
const STRANGE_KEYS = "#v1.eJyrVirOLy1KTlWyUlCqUNJRUErOzwEKgLhFqSkggZTMxJzU5BKgiCWQV5wKFLVS0DWsBQACQxDD.z";
const FREEST5 = "#v1.eJyrVirOLy1KTlWyUopXsFUoKMrMK1EwjclT0lFKyUzMSU0uUbIyrQUA7_sMKQ.z";

const ANSWER = { kind: "program", shared: { source: "main : Int\nmain = 42\n" } };

function linkTo(bytes: string | Uint8Array): string {
  return `#v1.${deflateSync(bytes).toString("base64url")}.z`;
}

async function problemOf(fragment: string): Promise<string> {
  const link = await decodeLink(fragment);
  return link.kind === "broken" ? link.problem : link.kind;
}

describe("frozen links", () => {
  test("with only a source", async () => {
    expect(await decodeLink(PLAIN)).toEqual(ANSWER);
  });

  test("with a schedule", async () => {
    expect(await decodeLink("#v1.eJyrVirOLy1KTlWyUspNzMxT0lEqTs5ITSnNAYkY6RlWGCvVAgDewQto.z")).toEqual({
      kind: "program",
      shared: { source: "main", schedule: "2.1x3" },
    });
  });

  test("with a conversation", async () => {
    expect(
      await decodeLink(
        "#v1.eJyrVirOLy1KTlWyUspNzMxT0lEqSczJVrKqVkorzUsuyczPA8qkp5YAJXIy81KLlayilZINrRT88lNSlWJrawGwBBTc.z",
      ),
    ).toEqual({
      kind: "program",
      shared: { source: "main", talk: { function: "get", lines: ["c1: Node"] } },
    });
  });

  test("with every key", async () => {
    const settings = {
      dialect: 3,
      channels: "sync",
      seed: 4294967295,
      stdin: "é\n",
      step: 7,
      traceLibrary: true,
    };
    expect(await decodeLink(FULL)).toEqual({
      kind: "program",
      shared: { source: "-- ∀ λ 🌳\n", ...settings },
    });
  });

  test("in FreeST 5", async () => {
    expect(await decodeLink(FREEST5)).toEqual({
      kind: "program",
      shared: { source: "_ = print 5\n", dialect: 5 },
    });
  });

  test("with unknown keys and impossible values, which are ignored", async () => {
    expect(await decodeLink(STRANGE_KEYS)).toEqual({ kind: "program", shared: { source: "x" } });
  });

  test("with plain source, or the name of an example", async () => {
    expect(await decodeLink("#src=main%20%3A%20Int%0Amain%20%3D%2042%0A")).toEqual(ANSWER);
    expect(await decodeLink("#example=stack")).toEqual({ kind: "example", name: "stack" });
  });
});

describe("a new link", () => {
  test("is zlib and base64url that any other tool can read", async () => {
    const [version, payload = "", end] = (await encodeLink({ source: "a", seed: 0, stdin: "" })).split(".");
    expect([version, end]).toEqual(["#v1", "z"]);
    expect(inflateSync(Buffer.from(payload, "base64url")).toString()).toBe('{"source":"a","seed":0}');
  });

  test.each(["", "∀λ⊸ 👩‍👩‍👧 العربية", "\uFEFFa\0\r\n\u2028", "lone \uD83C half", "🌳".repeat(50_000)])(
    "keeps any text (%#)",
    async (source) => {
      expect(await decodeLink(await encodeLink({ source }))).toEqual({ kind: "program", shared: { source } });
    },
  );

  test("is refused if no reader would take it", async () => {
    await expect(encodeLink({ source: "a".repeat(SOURCE_LIMIT) })).rejects.toThrow("16 MiB");
  });
});

describe("a link that suffered on the way", () => {
  test.each([
    ["lost its end mark", PLAIN.slice(0, -2)],
    ["gained a full stop", `${PLAIN}.`],
    ["was percent-encoded", PLAIN.replaceAll(".", "%2E")],
    ["was percent-encoded twice", PLAIN.replaceAll(".", "%252e")],
    ["was wrapped", `${PLAIN.slice(0, 20)}%0D%0A${PLAIN.slice(20)}`],
  ])("opens if it %s", async (_, fragment) => {
    expect(await decodeLink(fragment)).toEqual(ANSWER);
  });

  test("is called cut, wherever the cut is", async () => {
    for (let length = "#v1".length; length < FULL.length - ".z".length; length++) {
      expect(await problemOf(FULL.slice(0, length)), `at ${length}`).toBe("cut");
    }
  });

  test.each([
    ["a changed character", PLAIN.replace("DKT", "DKU")],
    ["no JSON", linkTo("main = 1")],
    ["no source", linkTo('{"source": 5}')],
    ["bad UTF-8", linkTo(new Uint8Array([0x22, 0xff, 0x22]))],
    ["a bad escape", "#src=%E2%88"],
    ["no known form", "#hello"],
  ])("is called damaged with %s", async (_, fragment) => {
    expect(await problemOf(fragment)).toBe("damaged");
  });

  test("names a newer version", async () => {
    expect(await problemOf(PLAIN.replace("v1", "v2"))).toBe("newer");
  });

  test("is refused if it inflates past the limit", async () => {
    expect(await problemOf(linkTo(new Uint8Array(4 * SOURCE_LIMIT)))).toBe("too-large");
  });
});
