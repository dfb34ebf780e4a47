/** The script that a host page loads, as embed.js. */
import { whenParsed } from "./dom";
import { fitFrames } from "./height";
import { pageSetting, scriptQuery } from "./page-settings";
import { defineSnippet } from "./snippet";
import { keepUpgrading, upgradeCodeBlocks } from "./upgrade";

export { upgradeCodeBlocks };

for (const [name, value] of new URL(import.meta.url).searchParams) scriptQuery.set(name, value);
defineSnippet();
whenParsed(() => {
  if ((pageSetting("upgrade") ?? pageSetting("continue")) !== undefined) keepUpgrading();
  fitFrames();
});
