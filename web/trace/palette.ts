const CHANNEL_COLOURS = 8;

export type Colour = "text" | "muted" | "strong-line" | "surface" | "error" | "warning" | `channel-${number}`;

/** Gives a colour for an SVG attribute. */
export type Palette = (colour: Colour) => string;

export function channelColour(channel: number): Colour {
  return `channel-${channel % CHANNEL_COLOURS}`;
}

export const themed: Palette = (colour) => `var(--parley-${colour})`;

/** The colours of the light theme written out, for a picture that leaves the page. */
export function literal(inside: Element): Palette {
  const known = new Map<Colour, string>();
  return (colour) => {
    if (!known.has(colour)) {
      const probe = inside.appendChild(document.createElement("span"));
      probe.style.colorScheme = "light";
      probe.style.color = themed(colour);
      known.set(colour, getComputedStyle(probe).color);
      probe.remove();
    }
    return known.get(colour) ?? "black";
  };
}
