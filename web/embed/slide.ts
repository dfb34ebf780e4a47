const LEAST_HEIGHT = 240;

/** A slide of reveal.js does not scroll, so a snippet on one grows only as far as the slide's foot. */
export function keepOnSlide(host: Element, frame: HTMLElement): void {
  const slides = host.closest<HTMLElement>(".reveal:not(.reveal-scroll) .slides");
  if (!slides?.offsetHeight) return;
  const { bottom, height } = slides.getBoundingClientRect();
  const room = ((bottom - host.getBoundingClientRect().top) * slides.offsetHeight) / height;
  frame.classList.add("on-slide");
  frame.style.maxHeight = `${Math.max(room, LEAST_HEIGHT)}px`;
}
