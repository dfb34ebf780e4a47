import { readFileSync } from "node:fs";
import MarkdownIt from "markdown-it";
import type { Plugin } from "vite";
import snippets from "../embed/markdown-it.ts";

/** Renders lesson.md into lesson.html, as a teacher's site generator would. */
export function lesson(): Plugin {
  const markdown = new MarkdownIt({ typographer: true }).use(snippets);
  const render = () => markdown.render(readFileSync("web/lesson/lesson.md", "utf8"));
  return { name: "lesson", transformIndexHtml: (html) => html.replace("<!-- lesson.md -->", render) };
}
