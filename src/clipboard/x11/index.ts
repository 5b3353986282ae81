import { setMaxListeners } from 'node:events';
import type { Extensions } from 'x11';
import type { Format } from '../../history/miniclip';
import { emptyOffer, ReadError, type Clipboard, type Offer, type ReadLimits } from '../clipboard';
import { marksIn } from '../markers';
import { planFor } from '../plan';
import { Connection, words } from './connection';
import { Mutter, type Screening } from './mutter';
import { nativeOf, Ownership, TAG_PROPERTY } from './ownership';
import { receive, type Value } from './receive';
import { programOf } from './source';

const RESOURCE_TYPES = /^(WINDOW|PIXMAP|BITMAP|DRAWABLE|COLORMAP)$/;
/** XFixes: a new owner, the owner's window destroyed, the owner's client gone. */
const EVERY_CHANGE = 1 | 2 | 4;
const NEW_OWNER = 0;
const MAX_TARGETS_BYTES = 4096 * 4;
const TARGETS_MILLISECONDS = 2000;

interface Copy {
  owner: number;
  /** Zero for a copy made before this connection. */
  time: number;
  replaced: AbortController;
  abandoned?: boolean;
  /** Known only under mutter. */
  screening?: Promise<Screening>;
}

export async function openX11(display: string | undefined): Promise<Clipboard> {
  const x = await Connection.open(display);
  try {
    const fixes = await x.ask<Extensions['fixes']>((callback) => x.client.require('fixes', callback));
    const resources = await x
      .ask<Extensions['res']>((callback) => x.client.require('res', callback))
      .catch(() => undefined);
    const { CLIPBOARD } = await x.atoms('CLIPBOARD', 'TARGETS', 'INCR', 'CLIPDECK_DATA', TAG_PROPERTY);
    const clipboard = new X11Clipboard(x, CLIPBOARD, resources, await Mutter.find(x));
    await clipboard.watch(fixes);
    return clipboard;
  } catch (error) {
    await x.close();
    throw new Error(`Display ${display} cannot report clipboard changes (XFixes): ${(error as Error).message}`, {
      cause: error,
    });
  }
}

class X11Clipboard implements Clipboard {
  readonly backend = 'x11';
  readonly system = 'x11';
  readonly address: string;
  private readonly listeners: (() => void)[] = [];
  private copy = newCopy(0, 0);
  private ownership?: Ownership;
  private closing = false;

  constructor(
    private readonly x: Connection,
    private readonly selection: number,
    private readonly resources: Extensions['res'] | undefined,
    private readonly mutter: Mutter | undefined,
  ) {
    this.address = `x11 ${x.address}`;
    void x.closed.then(() => this.copy.replaced.abort());
  }

  async watch(fixes: Extensions['fixes']): Promise<void> {
    const first = this.copy;
    this.x.listen((event) => {
      // The XFixes event shares its name with the core SelectionNotify.
      if (event.type !== fixes.firstEvent) return;
      this.copy.replaced.abort();
      this.copy = { ...newCopy(event.owner, event.selectionTimestamp), abandoned: event.subtype !== NEW_OWNER };
      this.screen(this.copy);
      for (const listener of this.listeners) listener();
    });
    fixes.SelectSelectionInput(this.x.createWindow(), this.selection, EVERY_CHANGE);
    first.owner = await this.x.selectionOwner(this.selection);
    if (first === this.copy) this.screen(first);
  }

  onChange(listener: () => void): void {
    this.listeners.push(listener);
  }

  onLost(listener: (cause: Error) => void): void {
    void this.x.closed.then(() => this.closing || listener(new Error(`Display ${this.x.address} has gone away.`)));
  }

  async inspect(timeoutMs: number): Promise<Offer> {
    const { x, copy } = this;
    if (copy.owner === 0) return { ...emptyOffer(), abandoned: copy.abandoned };
    const [names, source, tag] = await Promise.all([
      this.targets(copy, timeoutMs),
      this.mutter?.owns(copy.owner) ? undefined : programOf(x, this.resources, copy.owner),
      x.property(copy.owner, await x.atom(TAG_PROPERTY), 256).catch(() => undefined),
    ]);
    const plan = planFor('x11', names, source);
    const screening = await copy.screening;
    return {
      ...plan,
      stamp: { owner: String(copy.owner), serial: copy.time ? String(copy.time) : undefined },
      source,
      ...marksIn(names),
      ...(screening?.concealed && { concealed: true }),
      mayRepeat: plan.mayRepeat ?? screening?.mayRepeat,
      tag: tag?.type ? tag.data.toString() : undefined,
      read: (name, limits) => this.read(copy, name, limits),
    };
  }

  async write(formats: Format[], tag: string): Promise<void> {
    if (formats.length > 0) {
      const ownership = (this.ownership = await Ownership.take(this.x, formats, tag));
      void ownership.ended.then(() => this.ownership === ownership && (this.ownership = undefined));
    } else {
      await this.mutter?.displaceCopy(tag);
      this.x.client.SetSelectionOwner(0, this.selection, 0);
      await this.x.selectionOwner(this.selection);
    }
  }

  async released(): Promise<void> {
    while (this.ownership) await this.ownership.ended;
  }

  close(): Promise<void> {
    this.closing = true;
    return this.x.close();
  }

  /** Looks at every copy's targets, also in a process that does not record: it may be the one to record the next. */
  private screen(copy: Copy): void {
    if (copy.owner !== 0) copy.screening = this.mutter?.screen(copy.owner, this.targets(copy, TARGETS_MILLISECONDS));
  }

  private async targets(copy: Copy, timeoutMs: number): Promise<string[]> {
    const { bytes } = await this.fetch(copy, 'TARGETS', { maxBytes: MAX_TARGETS_BYTES, timeoutMs });
    const names = await Promise.all(words(bytes).map((atom) => this.x.atomName(atom).catch(() => '')));
    return [...new Set(names)].filter(Boolean);
  }

  private async read(copy: Copy, name: string, limits: ReadLimits): Promise<Format> {
    const value = await this.fetch(copy, name, limits);
    const type = await this.x.atomName(value.type).catch(() => name);
    if (RESOURCE_TYPES.test(type)) throw new ReadError('refused');
    const native = nativeOf(name, type, value.width);
    return native ? { name, bytes: value.bytes, native } : { name, bytes: value.bytes };
  }

  private async fetch({ time, replaced }: Copy, name: string, limits: ReadLimits): Promise<Value> {
    const target = await this.x.atom(name);
    return receive(this.x, { ...limits, selection: this.selection, target, time, replaced: replaced.signal });
  }
}

function newCopy(owner: number, time: number): Copy {
  const replaced = new AbortController();
  setMaxListeners(0, replaced.signal);
  return { owner, time, replaced };
}
