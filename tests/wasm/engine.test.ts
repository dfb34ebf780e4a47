import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import manifest from "../../package.json";
import { createEngine, type TypeInfo } from "../../wasm/src/index";
import { finish } from "./finish";

const engine = await createEngine();
const binary = readFileSync("build/wasm/engine.wasm");

const ECHO = `type Echo = !Int; ?Int

serve : dualof Echo -> Skip
serve c = let (n, c) = receive c in send (n + 1) c

main : Int
main =
  let (c, s) = new Echo in
  fork (serve s);
  let (n, _) = receive (send 41 c) in n
`;
const LOOP = "spin : Int -> Int\nspin n = spin (n + 1)\nmain : Int\nmain = spin 0";
const STUCK = "main : Int\nmain = let (w, r) = new !Int in let (n, _) = receive r in let _ = send 1 w in n";

describe("the module", () => {
  test("is under 500 KB gzipped", () => expect(gzipSync(binary).length).toBeLessThan(500_000));

  test("has the package's version", () => expect(engine.version).toBe(manifest.version));

  const path = resolve("build/wasm/engine.wasm");
  test.each([
    ["bytes", { wasmBinary: binary }],
    ["a relative path", { wasmUrl: "build/wasm/engine.wasm" }],
    ["an absolute path", { wasmUrl: path }],
    ["a URL", { wasmUrl: pathToFileURL(path) }],
    ["a URL as text", { wasmUrl: pathToFileURL(path).href }],
  ])("loads from %s", async (_, options) => {
    expect((await createEngine(options)).analyse(ECHO).ok).toBe(true);
  });

  // Vitest fails the run if one of these also leaves a rejection unhandled.
  test.each([
    ["cut short", binary.subarray(0, 1000)],
    ["a web page", Buffer.from("<!doctype html>")],
    ["another module", binary.subarray(0, 8)],
  ])("refuses bytes that are %s", async (_, wasmBinary) => {
    await expect(createEngine({ wasmBinary })).rejects.toThrow("engine.wasm is damaged");
  });

  test("decodes files", () => {
    expect(engine.decode(Buffer.from("\uFEFFλ\r\n", "utf16le"))).toEqual({ text: "λ\n" });
    expect(engine.decode(Buffer.from("-- café", "latin1"))).toEqual({
      text: "-- café",
      warning: expect.stringContaining("Windows-1252"),
    });
  });
});

describe("an analysis", () => {
  test("places an error by code points, and its code has an explanation", () => {
    const { ok, diagnostics } = engine.analyse("main : Int\nmain = {- 🙂∀ -} True");
    expect(ok).toBe(false);
    expect(diagnostics).toMatchObject([
      { range: { start: { line: 2, column: 17 }, end: { line: 2, column: 21 } } },
    ]);
    const code = diagnostics[0]?.code ?? "";
    const explanation = engine.explain(code);
    expect(engine.analyse(explanation?.wrong ?? "").diagnostics[0]?.code).toBe(code);
    expect(engine.explain("no-such-code")).toBeUndefined();
  });

  test("says so when JavaScript's stack runs out, and goes on working", () => {
    const nested = `main : Int\nmain = ${"1 + (".repeat(500)}1${")".repeat(500)}`;
    const messages = new Set<string>();
    // Tries from ever less deep, until there is room.
    const descend = (depth: number): boolean => {
      try {
        if (descend(depth + 1)) return true;
      } catch {}
      if (depth % 200 !== 0) return false;
      try {
        return engine.analyse(nested).ok;
      } catch (error) {
        messages.add((error as Error).message);
        return false;
      }
    };
    expect(descend(0)).toBe(true);
    expect([...messages]).toContainEqual(expect.stringContaining("nested too deeply"));
  });

  test("infers type arguments where it is asked to, and writes them in", () => {
    const bare = "same : forall a . a -> a\nsame x = x\nmain : Int\nmain = same 1\n";
    expect(engine.analyse(bare)).toMatchObject({ ok: false, infers: false });
    const analysis = engine.analyse(bare, { infer: true });
    expect(analysis).toMatchObject({ dialect: 2, ok: true, infers: true });
    const position = { line: 4, column: 12 };
    expect(analysis.inferred()).toMatchObject([{ position, text: "[Int]", of: "function" }]);
    expect(analysis.at({ line: 4, column: 9 }).subject?.instance?.type.text).toBe("Int -> Int");
    expect(analysis.annotate()?.edits).toMatchObject([
      { range: { start: { line: 4, column: 13 } }, text: "[Int] " },
    ]);
    expect(analysis.annotate({ line: 2, column: 1 })).toBeUndefined();
    expect(engine.analyse("_ = print 1", { dialect: 5, infer: false }).ok).toBe(false);
    expect(() => engine.analyse(bare, { infer: "yes" as never })).toThrow("true or false");
  });

  test("obeys a dialect", () => {
    expect(engine.analyse(ECHO)).toMatchObject({ dialect: 2, ok: true, hasMain: true });
    expect(engine.analyse(ECHO, { dialect: 3 })).toMatchObject({ dialect: 3, ok: false });
    expect(engine.analyse(ECHO, { dialect: 5 })).toMatchObject({ dialect: 5, ok: false });
    expect(() => engine.analyse(ECHO, { dialect: 4 as 5 })).toThrow("must be 2, 3 or 5");
  });

  test("tells FreeST 5 from its text, and runs it", () => {
    const analysis = engine.analyse('_ = print (map (\\n -> n * n) [1, 2], "ok")');
    expect(analysis).toMatchObject({ dialect: 5, ok: true });
    expect(finish(analysis.start()).stdout).toBe('([1,4], "ok")\n');
  });

  test("answers an editor's questions", () => {
    const analysis = engine.analyse(ECHO);
    expect(analysis.declarations().map(({ name }) => name)).toEqual(["Echo", "serve", "main"]);
    expect(analysis.at({ line: 10, column: 33 }).subject).toMatchObject({
      name: "c",
      type: { text: "Echo" },
    });
    expect(analysis.completions({ line: 9, column: 9 }).map(({ label }) => label)).toContain("serve");
    expect(analysis.hints().map(({ text }) => text)).toContain("!Int");
  });

  test("walks and compares protocols", () => {
    const analysis = engine.analyse(ECHO);
    const { id } = analysis.readType("Echo") as TypeInfo;
    expect(analysis.protocol(id).dualDefinition.replaceAll(" ", "")).toBe("?Int;!Int");
    expect(analysis.state(id).next).toMatchObject([{ action: "!Int", after: { text: "?Int" } }]);
    expect(analysis.compare("Echo", "!Int; Skip; ?Int")).toEqual({ equivalent: true });
    expect(analysis.compare("Echo", "!Int")).toMatchObject({ equivalent: false, trace: ["!Int", "?Int"] });
    expect(analysis.readType("Nothing")).toHaveProperty("error");
  });

  test("throws ordinary errors on misuse, and goes on working", () => {
    const analysis = engine.analyse(ECHO);
    expect(() => analysis.state(4_000_000)).toThrow(/The engine could not do this: \w+/);
    expect(() => analysis.start({ seed: -1 })).toThrow("`seed`");
    expect(() => analysis.at({ line: 0, column: 1 })).toThrow("`line`");
    expect(() => engine.analyse("main = ").start()).toThrow("has errors");
    expect(finish(analysis.start()).stdout).toBe("42\n");
    analysis.dispose();
    expect(() => analysis.hints()).toThrow("disposed of");
  });
});

describe("a run", () => {
  test("outlives its analysis, and has a trace", () => {
    const analysis = engine.analyse(ECHO);
    const run = analysis.start({ trace: true });
    analysis.dispose();
    engine.analyse(LOOP).dispose();
    const { stdout, events, result } = finish(run);
    expect([stdout, result.exitCode]).toEqual(["42\n", 0]);
    expect(events.filter(({ kind }) => kind === "send").map(({ value }) => value)).toEqual(["41", "42"]);
  });

  test("returns when its budget is spent, and ends at its step limit", () => {
    const run = engine.analyse(LOOP).start({ maxSteps: 1_000_000 });
    expect(run.advance(1000)).toBe("running");
    expect(finish(run, Infinity).result).toMatchObject({ status: "limit", exitCode: 5 });
  });

  test("ends at its memory limit", () => {
    const source = "deep : Int -> Int\ndeep n = 1 + deep n\nmain : Int\nmain = deep 0";
    expect(finish(engine.analyse(source).start({ maxMemory: 2 ** 24 })).result.status).toBe("limit");
  });

  test("waits for input", () => {
    const run = engine.analyse('main : ()\nmain = putStrLn (getLine ^^ "!")').start();
    expect(finish(run).result.status).toBe("input");
    run.provideInput("λ🙂\n");
    expect(finish(run)).toMatchObject({ stdout: "λ🙂!\n()\n", result: { status: "finished" } });
  });

  test("replays the failure that an exploration finds", () => {
    const analysis = engine.analyse(STUCK);
    const { status, seed } = analysis.explore({ runs: 10 }).advance(1_000_000);
    expect(status).toBe("found");
    expect(finish(analysis.start({ seed })).result).toMatchObject({ exitCode: 4, blocked: [{ process: 0 }] });
  });
});
