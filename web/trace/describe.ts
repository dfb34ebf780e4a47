/** The words for events, shared by the chart, its details and its exports. */
import type { BlockedProcess, ChannelEnd, EventKind, TraceEvent } from "../../wasm/src/types";
import type { Trace } from "./trace";

export function channelName(channel: number): string {
  return `c${channel}`;
}

/** `new` gives the ends `a` and `b`, in that order. */
export function endName({ channel, end }: ChannelEnd): string {
  return `${channelName(channel)}${end === 0 ? "a" : "b"}`;
}

/** A message's value, with each channel end in it called by its name. */
export function messageOf({ value = "", passes = [], isType }: TraceEvent): string {
  if (isType) return value === "@type" ? "type" : `type ${value.slice(1)}`;
  const ends = passes.map((end) => `⟨${endName(end)}⟩`);
  const named = value.replace(/<chan(nel)?>/g, (text) => ends.shift() ?? text);
  return [named.replaceAll("\n", "↵"), ...ends].join(" ");
}

/** The event in the notation of types, without its channel. */
export function actionOf(event: TraceEvent): string {
  const signs: Partial<Record<EventKind, string>> = { send: "!", receive: "?", select: "+", match: "&" };
  const sign = signs[event.kind];
  if (sign) return sign + messageOf(event);
  return event.kind === "fork" || event.kind === "print" ? `${event.kind} ${messageOf(event)}` : event.kind;
}

export function sentenceOf(trace: Trace, event: TraceEvent): string {
  const channel = channelName(event.channel ?? 0);
  const value = messageOf(event);
  const deeds: Record<EventKind, string> = {
    fork: `forks ${trace.nameOf(event.child ?? 0)}`,
    new: `creates channel ${channel}`,
    send: `sends ${value} on ${channel}`,
    receive: `receives ${value} on ${channel}`,
    select: `selects ${value} on ${channel}`,
    match: `matches ${value} on ${channel}`,
    close: `closes ${channel}`,
    wait: `sees ${channel} closed`,
    print: `prints ${value}`,
    exit: "ends",
  };
  return `${trace.nameOf(event.process)} ${deeds[event.kind]}`;
}

export function waitOf({ operation, channel }: BlockedProcess): string {
  return `${operation} on ${channelName(channel)}`;
}
