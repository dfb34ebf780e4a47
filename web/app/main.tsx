import { render } from "preact";
import { running } from "../engine/connection";
import { App } from "./app";
import { Playground } from "./playground";

const root = document.getElementById("app");
if (root) {
  const playground = await Playground.open();
  root.replaceChildren();
  render(<App playground={playground} />, root);
  // With the second worker ready, the first Run starts at once.
  void playground.bench.checker.current().then((checked) => checked && running.start());
}
