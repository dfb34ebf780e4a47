/** The script of the pages that are written in Markdown. They read well without it. */
import { withStorage } from "../ui/storage";

const chosenTheme = withStorage((storage) => JSON.parse(storage.getItem("parley.preferences") ?? "").theme);
if (chosenTheme === "light" || chosenTheme === "dark") document.documentElement.dataset.theme = chosenTheme;

/** The addresses of the pages whose exercise is solved. A snippet knows only of its own. */
const KEY = "parley.course";

function solvedPages(): unknown[] {
  return withStorage((storage) => [...JSON.parse(storage.getItem(KEY) ?? "")]) ?? [];
}

function tick(addresses: unknown[]): void {
  for (const link of document.querySelectorAll<HTMLAnchorElement>(".course :is(.contents, main > ol) a"))
    if (addresses.includes(`course/${link.getAttribute("href")}`)) link.classList.add("solved");
}

addEventListener("parley-solved", () => {
  const addresses = [...new Set([...solvedPages(), document.body.dataset.address])];
  withStorage((storage) => storage.setItem(KEY, JSON.stringify(addresses)));
  tick(addresses);
});
// Also when Back brings a page out of the browser's cache.
addEventListener("pageshow", () => tick(solvedPages()));
