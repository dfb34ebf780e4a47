import { Component } from "preact";
import type { Overflow } from "../engine/messages";
import { OUTPUT_LIMIT_MIB } from "../engine/output-cap";
import type { Block } from "../engine/transcript";
import { count } from "../ui/text";

class BlockView extends Component<{ block: Block }> {
  override shouldComponentUpdate({ block }: { block: Block }): boolean {
    return block !== this.props.block;
  }

  override render({ block }: { block: Block }) {
    // The browser skips the layout of a full block that is out of view, and takes this height for it.
    const lines = block.pieces.reduce((sum, { text }) => sum + text.split("\n").length - 1, 0);
    const style = block.full
      ? { contentVisibility: "auto", containIntrinsicHeight: `auto ${lines || 1}lh` }
      : {};
    return (
      <pre style={style}>
        {block.pieces.map(({ stream, text }) => (
          <span class={stream}>{text}</span>
        ))}
      </pre>
    );
  }
}

export function TranscriptView({
  blocks,
  overflow,
}: {
  blocks: readonly Block[];
  overflow: Overflow | undefined;
}) {
  if (blocks.length === 0) return null;
  return (
    <div class="transcript">
      {blocks.map((block) => (
        <BlockView block={block} />
      ))}
      {overflow && overflow.omitted > 0 && (
        <p class="omission">
          {count(overflow.omitted, "character")} left out: the page keeps the first {OUTPUT_LIMIT_MIB} MiB of
          output and its end.
        </p>
      )}
      {overflow && <pre>{overflow.tail}</pre>}
    </div>
  );
}
