import { checking } from "../engine/connection";
import { describeError } from "../engine/messages";
import { SOURCE_LIMIT, SOURCE_LIMIT_MIB } from "../share/link";
import { download } from "../ui/download";
import type { Playground } from "./playground";

export function saveFile({ name, bench }: Playground): void {
  const stem = name.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, "-");
  download(name.endsWith(".fst") ? name : `${stem}.fst`, "text/plain", bench.source.peek());
}

/** The engine decodes the bytes, so a file reads the same here as on the command line. */
export async function openFile(playground: Playground, file: File): Promise<void> {
  try {
    if (file.size > SOURCE_LIMIT) throw new Error(`It is larger than the limit of ${SOURCE_LIMIT_MIB} MiB.`);
    const { text, warning } = await checking.call("decode", new Uint8Array(await file.arrayBuffer()));
    if (text.includes("\0")) throw new Error("It is not a text file.");
    playground.startDraft(file.name, { source: text });
    if (warning) playground.message.value = { tone: "warning", text: `${file.name}: ${warning}` };
  } catch (error) {
    playground.message.value = {
      tone: "error",
      text: `${file.name} was not opened. ${describeError(error)}`,
    };
  }
}
