import { createEngine, type RunStatus } from "parley";

const engine = await createEngine();
const run = engine.analyse("main : Int\nmain = 6 * 7").start();
let status: RunStatus;
do status = run.advance(10_000);
while (status === "running");
console.log(status, run.takeOutput()[0]?.text.trim());
