import type { Miniclip } from '../../engine/messages';
import { colourOf } from '../../engine/presentation';
import { Problem } from '../page/controls';
import { usePngUrl, type Answer } from '../page/hooks';
import type { FormatPreview } from './protocol';
import { Swatch, Table } from './shapes';
import { Code } from './syntax';

const MOST_ROWS = 200;

interface PreviewProps {
  /** `textOf` is the miniclip whose own text this is, which is then drawn as code, a table or a colour. */
  answer: Answer<FormatPreview & { textOf?: Miniclip }>;
  label: string;
}

/** One format's content, as text, hex or a picture. Markup is shown as its source. */
export function Preview({ answer: { value, error, busy }, label }: PreviewProps) {
  const url = usePngUrl(value?.as === 'picture' ? value.png : undefined);
  return (
    <div class={`preview as-${value?.as}`} role="group" aria-label={label} aria-busy={busy} tabIndex={0}>
      {error && <Problem>{error}</Problem>}
      {value?.as === 'picture' && <img class="checkerboard" src={url} alt={label} draggable={false} />}
      {value && value.as !== 'picture' && (
        <>
          <Text text={value.text} miniclip={value.as === 'text' ? value.textOf : undefined} />
          {value.cut && <p class="quiet">Only the start is shown.</p>}
        </>
      )}
    </div>
  );
}

function Text({ text, miniclip }: { text: string; miniclip?: Miniclip }) {
  if (miniclip?.detail === 'table') return <Table text={text} mostRows={MOST_ROWS} />;
  const colour = miniclip && colourOf(miniclip);
  return (
    <>
      {colour && <Swatch colour={colour} />}
      <pre>{miniclip?.language ? <Code text={text} language={miniclip.language} /> : text}</pre>
    </>
  );
}

export function Reveal({ onReveal }: { onReveal(): void }) {
  return (
    <div class="blank">
      <p>This looks like a secret.</p>
      <button type="button" class="button secondary" onClick={onReveal}>
        Show Content
      </button>
    </div>
  );
}
