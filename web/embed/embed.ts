/** The script that a host page loads, as embed.js. */
import { whenParsed } from "./dom";
import { fitFrames } from "./height";
import { defineSnippet } from "./snippet";
import { upgradeCodeBlocks } from "./upgrade";

export { upgradeCodeBlocks };

defineSnippet();
whenParsed(() => {
  if (document.querySelector("script[data-parley-upgrade]")) upgradeCodeBlocks();
  fitFrames();
});
