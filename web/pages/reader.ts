/** The script of the pages that are written in Markdown. They read well without it. */
import { withStorage } from "../ui/storage";

const chosenTheme = withStorage((storage) => JSON.parse(storage.getItem("parley.preferences") ?? "").theme);
if (chosenTheme === "light" || chosenTheme === "dark") document.documentElement.dataset.theme = chosenTheme;
