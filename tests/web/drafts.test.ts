import { expect, test } from "vitest";
import { parseDraft } from "../../web/share/drafts";

// Browsers hold drafts like these. Never change them; add others.
const PLAIN = '{"version":1,"name":"Untitled","saved":1790000000000,"source":"main : Int\\nmain = 0\\n"}';
const FULL =
  '{"version":1,"name":"tree.fst","saved":1790000000001,"source":"-- ∀ 🌳","dialect":3,"channels":"sync","seed":7,"stdin":"a\\n","traceLibrary":true,"unknown":1}';
const FREEST5 = '{"version":1,"name":"Untitled","saved":1790000000002,"source":"_ = print 5\\n","dialect":5}';

test("a frozen draft with only a source opens", () => {
  const program = { source: "main : Int\nmain = 0\n" };
  expect(parseDraft("a", PLAIN)).toEqual({ id: "a", name: "Untitled", saved: 1790000000000, program });
});

test("a frozen draft with every key opens", () => {
  const program = {
    source: "-- ∀ 🌳",
    dialect: 3,
    channels: "sync",
    seed: 7,
    stdin: "a\n",
    traceLibrary: true,
  };
  expect(parseDraft("b", FULL)).toEqual({ id: "b", name: "tree.fst", saved: 1790000000001, program });
});

test("a frozen draft in FreeST 5 opens", () => {
  expect(parseDraft("d", FREEST5)?.program).toEqual({ source: "_ = print 5\n", dialect: 5 });
});

test.each([null, "", "null", "{", '{"version":1}', PLAIN.replace('"version":1', '"version":2')])(
  "%s is no draft",
  (json) => expect(parseDraft("c", json)).toBeUndefined(),
);
