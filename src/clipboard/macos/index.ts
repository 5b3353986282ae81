import type { Format } from '../../history/miniclip';
import { emptyOffer, ReadError, type Clipboard, type Offer, type ReadLimits } from '../clipboard';
import { marksIn } from '../markers';
import { planFor } from '../plan';
import { formatName, placeOf } from './items';
import { Script, type Glance } from './script';

/** NSPasteboard has no change event. */
const POLL_MILLISECONDS = 200;
/** An application adds its types one by one, the password marker perhaps last, while the count stays the same. */
const SETTLE_MILLISECONDS = 25;
const ANSWER_MILLISECONDS = 10_000;
/** The pasteboard has no place for a tag that outlives its writer, so ClipDeck's restores end with this type. */
const TAG_TYPE = 'org.clipdeck.tag';
/** An item takes only uniform type identifiers. */
const IDENTIFIER = /^[^\0-,/:-@[-`{-\x7f]+$/;

export async function openMacos(env: NodeJS.ProcessEnv): Promise<Clipboard> {
  const script = new Script(env);
  try {
    return new MacosClipboard(script, await script.call('glance', {}, ANSWER_MILLISECONDS));
  } catch (error) {
    await script.close();
    throw error instanceof ReadError
      ? new Error('Cannot reach the macOS pasteboard: osascript does not answer.')
      : error;
  }
}

/** Finder names a file by an id that does not outlast a restart, so the path that it stood for is restored instead. */
function lastingBytesOf({ name, bytes, native }: Format): Uint8Array {
  return placeOf(name).type === 'public.file-url' && native?.startsWith('file:') ? Buffer.from(native) : bytes;
}

class MacosClipboard implements Clipboard {
  readonly backend = 'macos';
  readonly system = 'macos';
  readonly address = 'macos';
  private readonly listeners: (() => void)[] = [];
  private readonly lost = Promise.withResolvers<Error>();
  private announced: string;
  private timer?: NodeJS.Timeout;
  private closing = false;

  constructor(
    private readonly script: Script,
    first: Glance,
  ) {
    this.announced = JSON.stringify(first);
  }

  onChange(listener: () => void): void {
    if (this.listeners.push(listener) === 1) void this.poll(this.announced);
  }

  onLost(listener: (cause: Error) => void): void {
    void this.lost.promise.then(listener);
  }

  async inspect(timeoutMs: number): Promise<Offer> {
    const { glance, items } = await this.script.call('state', {}, timeoutMs);
    const types = items.flat();
    if (types.length === 0) return emptyOffer();
    const read = (name: string, limits: ReadLimits): Promise<Format> => this.read(glance, name, limits);
    const tag = items[0]!.includes(TAG_TYPE) ? await read(TAG_TYPE, { maxBytes: 256, timeoutMs }) : undefined;
    const source = (await this.script.call('frontmost', {}, timeoutMs)).name;
    const names = items.flatMap((own, item) =>
      own.filter((type) => type !== TAG_TYPE).map((type) => formatName(type, item)),
    );
    return {
      ...planFor('macos', names, source),
      stamp: { owner: 'macos', serial: String(glance.count) },
      source,
      ...marksIn([...glance.types, ...types]),
      tag: tag && Buffer.from(tag.bytes).toString(),
      read,
    };
  }

  async write(formats: Format[], tag: string): Promise<void> {
    const entries = formats
      .map((format) => ({ ...placeOf(format.name), bytes: lastingBytesOf(format) }))
      .filter(({ type }) => IDENTIFIER.test(type));
    if (formats.length > 0 && entries.length === 0) throw new Error('macOS takes none of this miniclip’s formats.');
    const contents = [...Map.groupBy(entries, ({ item }) => item).values()].map((types) =>
      types.map(({ type, bytes }) => ({ type, base64: Buffer.from(bytes).toString('base64') })),
    );
    contents[0]?.push({ type: TAG_TYPE, base64: Buffer.from(tag).toString('base64') });
    const { written } = await this.script.call('write', { contents }, ANSWER_MILLISECONDS * 3);
    if (!written) throw new Error('macOS refused to set the clipboard.');
  }

  /** The pasteboard server keeps what was written. */
  released(): Promise<void> {
    return Promise.resolve();
  }

  close(): Promise<void> {
    this.closing = true;
    clearTimeout(this.timer);
    return this.script.close();
  }

  private async read(glance: Glance, name: string, { maxBytes, timeoutMs }: ReadLimits): Promise<Format> {
    const { type, item } = placeOf(name);
    const request = { expected: JSON.stringify(glance), item, type, maxBytes };
    const bytes = Buffer.from((await this.script.call('read', request, timeoutMs)).base64, 'base64');
    const isReference = type === 'public.file-url' && bytes.includes('/.file/id=');
    const native = isReference && (await this.script.call('pathUrl', { url: bytes.toString() }, timeoutMs)).url;
    return native ? { name, bytes, native } : { name, bytes };
  }

  /** Announces a new state once two looks in a row have found it. */
  private async poll(previous: string): Promise<void> {
    try {
      const state = JSON.stringify(await this.script.call('glance', {}, ANSWER_MILLISECONDS));
      if (this.closing) return;
      if (state === previous && state !== this.announced) {
        this.announced = state;
        for (const listener of this.listeners) listener();
      }
      this.timer = setTimeout(
        () => void this.poll(state),
        state === this.announced ? POLL_MILLISECONDS : SETTLE_MILLISECONDS,
      );
    } catch (error) {
      if (!this.closing)
        this.lost.resolve(
          error instanceof ReadError ? new Error('The macOS pasteboard does not answer.') : (error as Error),
        );
    }
  }
}
