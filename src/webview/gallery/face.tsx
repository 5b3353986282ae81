import type { Miniclip } from '../../engine/messages';
import { colourOf } from '../../engine/presentation';
import { Icon } from '../page/controls';
import { showsPicture } from './miniclips';
import { Swatch, Table } from './shapes';
import { Code } from './syntax';
import { useThumbnail } from './thumbnails';

const MOST_LINES = 18;
/** A few lines are prose or an address, and wrap. More are code or a list, whose shape says the most. */
const MOST_WRAPPED_LINES = 3;

interface FaceProps {
  miniclip: Miniclip;
  size: number;
  flipped?: boolean;
}

/** What a tile shows of its miniclip's content. A screen reader gets the caption in its place. */
export function Face({ miniclip, size, flipped = false }: FaceProps) {
  if (showsPicture(miniclip, flipped)) return <PictureFace miniclip={miniclip} size={size} />;
  if (miniclip.masked) {
    return (
      <div class="face picture quiet" aria-hidden="true">
        <Icon name="lock" />
      </div>
    );
  }
  const { kind, detail, language, preview, source } = miniclip;
  const lines = preview.replace(/^\s*\n/, '').split(/\r\n?|\n/, MOST_LINES);
  if (kind === 'text') {
    const [text, colour] = [lines.join('\n'), colourOf(miniclip)];
    return (
      <div class="face" aria-hidden="true">
        {colour ? (
          <Swatch colour={colour} />
        ) : detail === 'table' ? (
          <Table text={preview} mostRows={MOST_LINES} />
        ) : (
          <pre class={lines.length > MOST_WRAPPED_LINES ? 'unwrapped' : undefined}>
            {language ? <Code text={text} language={language} /> : text}
          </pre>
        )}
      </div>
    );
  }
  return (
    <div class="face names" aria-hidden="true">
      {kind === 'binary' && <strong class="clipped">{source ?? 'Private formats'}</strong>}
      {lines.map((line) => (
        <div class="row">
          <Icon name={kind === 'files' ? 'file' : 'file-binary'} />
          <span class="clipped">{line}</span>
        </div>
      ))}
    </div>
  );
}

function PictureFace({ miniclip, size }: FaceProps) {
  const thumbnail = useThumbnail(miniclip, size);
  return (
    <div class="face picture" aria-hidden="true" title={thumbnail?.error}>
      {thumbnail &&
        ('url' in thumbnail ? (
          <img class="checkerboard" src={thumbnail.url} alt="" draggable={false} />
        ) : (
          <span class="row quiet">
            <Icon name="warning" /> No preview
          </span>
        ))}
    </div>
  );
}
