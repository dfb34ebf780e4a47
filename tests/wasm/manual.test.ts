import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";

const manual = readFileSync("docs/javascript-api.md", "utf8");
const examples = [...manual.matchAll(/```js\n(.*?)```/gs)].map(([, code = ""]) => code);

test.each(examples.map((code, index) => ({ code, number: index + 1 })))(
  "example $number of the API's manual prints what its comment says",
  ({ code }) => {
    const printed = execFileSync(process.execPath, ["--input-type=module"], {
      input: code,
      encoding: "utf8",
    });
    expect(printed.trim()).toBe(/\/\/ (.*)/.exec(code)?.[1]);
  },
);
