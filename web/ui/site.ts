/** This module ends up in a chunk under assets/. */
const UP_TO_SITE = "../";

/** Works from a snippet on another origin too. */
export function siteUrl(path: string): string {
  return new URL(UP_TO_SITE + path, import.meta.url).href;
}

export function explanationUrl(code: string): string {
  return siteUrl(`manual/errors.html#${code}`);
}
