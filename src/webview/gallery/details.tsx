import { useState } from 'preact/hooks';
import type { Miniclip } from '../../engine/messages';
import { oneLine } from '../../engine/one-line';
import { languageText, sizeText, workspaceText } from '../../engine/presentation';
import { Icon, IconButton } from '../page/controls';
import { useAnswer, useSettled } from '../page/hooks';
import { attempt, call } from './host';
import { Preview, Reveal } from './preview';
import { useThumbnail } from './thumbnails';

/** With the month in letters, which reads the same in every country. */
const DATE_STYLE = { dateStyle: 'medium', timeStyle: 'short' } as const;
const PLAIN_TEXT = /^(UTF8_STRING|text\/plain|CF_UNICODETEXT|public\.utf8)/;

function firstFormat({ kind, picture, formats }: Miniclip): string | undefined {
  if (kind === 'picture' && picture !== undefined) return picture;
  const natural = kind === 'files' ? /uri-list/ : PLAIN_TEXT;
  return (formats.find(({ name }) => natural.test(name)) ?? formats[0])?.name;
}

/** Its state is about one content, so the caller keys it by `contentKey`. */
export function Details({ miniclip, withWorkspace }: { miniclip: Miniclip; withWorkspace: boolean }) {
  const { id, label, note, source, formats, omissions } = miniclip;
  const [shown, setShown] = useState(firstFormat(miniclip));
  const [asHex, setAsHex] = useState(false);
  const [hidden, setHidden] = useState(miniclip.masked);
  const [unticked, setUnticked] = useState<string[]>([]);
  const ticked = formats.map(({ name }) => name).filter((name) => !unticked.includes(name));
  const tick = (name: string, on: boolean): void =>
    setUnticked(on ? unticked.filter((other) => other !== name) : [...unticked, name]);

  return (
    <>
      <h2>{label}</h2>
      {note && <p class="note">{note}</p>}
      <div class="row">
        <h3 class="spacer">Preview</h3>
        <IconButton icon="file-binary" label="Show as Hex" pressed={asHex} onClick={() => setAsHex(!asHex)} />
      </div>
      {hidden ? (
        <Reveal onReveal={() => setHidden(false)} />
      ) : (
        shown !== undefined && <FormatContent miniclip={miniclip} name={shown} asHex={asHex} />
      )}
      <dl>
        <Fact name="Language" value={languageText(miniclip)} />
        <Fact name="Source" value={source} />
        <Fact name="Copied" value={new Date(miniclip.createdAt).toLocaleString('en', DATE_STYLE)} />
        <Fact name="Workspace" value={withWorkspace ? workspaceText(miniclip) : undefined} />
        {miniclip.picture !== undefined && <PictureFacts miniclip={miniclip} />}
        <Fact name="Size" value={sizeText(formats.reduce((sum, { size }) => sum + size, 0))} />
      </dl>

      <div class="row">
        <h3 class="spacer">Formats</h3>
        <button
          type="button"
          class="button secondary"
          disabled={ticked.length === 0}
          onClick={() => attempt(call('copyFormats', id, ticked))}
        >
          Copy Ticked
        </button>
      </div>
      <ul class="formats">
        {formats.map(({ name, size }) => (
          <li class={name === shown ? 'row shown' : 'row'}>
            <input
              type="checkbox"
              aria-label={`Copy ${oneLine(name)}`}
              checked={ticked.includes(name)}
              onChange={(event) => tick(name, event.currentTarget.checked)}
            />
            <button type="button" class="row" aria-pressed={name === shown} onClick={() => setShown(name)}>
              <span class="clipped spacer" title={oneLine(name)}>
                {oneLine(name)}
              </span>
              <span>{sizeText(size)}</span>
            </button>
          </li>
        ))}
        {omissions.map(({ name, reason }) => (
          <li class="row quiet omitted">
            <Icon name="warning" />
            {oneLine(name)} was not kept: {reason}
          </li>
        ))}
      </ul>
    </>
  );
}

function Fact({ name, value }: { name: string; value?: string }) {
  return value === undefined ? null : (
    <>
      <dt class="quiet">{name}</dt>
      <dd>{value}</dd>
    </>
  );
}

function PictureFacts({ miniclip }: { miniclip: Miniclip }) {
  const thumbnail = useThumbnail(miniclip, 0);
  const facts = thumbnail && 'url' in thumbnail ? thumbnail : undefined;
  const missing = thumbnail ? 'Unknown' : '…';
  return (
    <>
      <Fact name="Dimensions" value={facts ? `${facts.width} × ${facts.height}` : missing} />
      <Fact name="Depth" value={facts ? `${facts.depth}-bit` : missing} />
    </>
  );
}

/** A held arrow key passes over a tile in less time, and asks for nothing. */
const SETTLE_MILLISECONDS = 80;

function FormatContent({ miniclip, name, asHex }: { miniclip: Miniclip; name: string; asHex: boolean }) {
  const { id } = miniclip;
  const textOf = PLAIN_TEXT.test(name) ? miniclip : undefined;
  const settled = useSettled(SETTLE_MILLISECONDS, id);
  const answer = useAnswer(JSON.stringify([settled, name, asHex]), () =>
    settled ? call('previewFormat', id, name, asHex).then((content) => ({ ...content, textOf })) : undefined,
  );
  return <Preview answer={answer} label={`Content of ${oneLine(name)}`} />;
}
