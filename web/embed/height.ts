/** How an iframe that shows embed.html gets the height of its snippet. */

const REPORT = "parley:height";
const REQUEST = "parley:measure";

/** In the iframe. Its host may be anyone, and a height is no secret. */
export function reportHeight(): void {
  const report = () => {
    const height = Math.ceil(document.body.getBoundingClientRect().height);
    // `subject` is the LTI message that learning platforms such as Canvas act on.
    parent.postMessage({ type: REPORT, subject: "lti.frameResize", height }, "*");
  };
  new ResizeObserver(report).observe(document.body);
  addEventListener("message", ({ data }) => data?.type === REQUEST && report());
}

/** In the host. */
export function fitFrames(): void {
  const frames = () =>
    [...document.querySelectorAll("iframe")].filter(({ src }) => /\/embed(\.html)?[?#]/.test(src));
  addEventListener("message", ({ data, source }) => {
    if (data?.type !== REPORT || !(data.height > 0)) return;
    const frame = frames().find(({ contentWindow }) => contentWindow === source);
    if (!frame) return;
    frame.style.boxSizing = "content-box";
    frame.style.height = `${Number(data.height)}px`;
  });
  // Those that loaded first have reported to nobody.
  for (const frame of frames()) frame.contentWindow?.postMessage({ type: REQUEST }, "*");
}
