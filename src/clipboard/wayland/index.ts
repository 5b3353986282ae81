// The data-control protocols. ext-data-control and its forerunner wlr-data-control differ only in their names.
import { createHash } from 'node:crypto';
import { closeSync } from 'node:fs';
import { isAbsolute, join } from 'node:path';
import type { Format } from '../../history/miniclip';
import { emptyOffer, ReadError, type Clipboard, type Offer, type ReadLimits } from '../clipboard';
import { hasPasswordMarker } from '../markers';
import { planFor } from '../plan';
import { Owners } from './owners';
import { pipe } from './socket';
import { Source } from './source';
import { receive } from './transfer';
import { DISPLAY, Wire } from './wire';

/** Best first. */
const MANAGERS = ['ext_data_control_manager_v1', 'zwlr_data_control_manager_v1'];
const [GET_REGISTRY, BIND] = [1, 0];
const [GET_DEVICE, SET_SELECTION] = [1, 0];
const [RECEIVE, DESTROY] = [0, 1];
/** A write of up to this size reaches a pipe whole or not at all. */
const PIPE_BUF = 4096;

interface Copy {
  id: number;
  names: string[];
  replaced: AbortController;
}

export async function openWayland({
  WAYLAND_DISPLAY: name,
  XDG_RUNTIME_DIR: folder,
}: NodeJS.ProcessEnv): Promise<Clipboard> {
  if (!name) throw new Error('There is no compositor: WAYLAND_DISPLAY is not set.');
  if (!isAbsolute(name) && !folder) throw new Error(`Cannot find the compositor ${name}: XDG_RUNTIME_DIR is not set.`);
  const path = isAbsolute(name) ? name : join(folder!, name);
  let wire: Wire | undefined;
  try {
    wire = new Wire(path);
    const globals = new Map<string, number>();
    const registry = wire.create([
      (global) => {
        const [id, kind] = [global.number(), global.string()];
        if (!globals.has(kind)) globals.set(kind, id);
      },
    ]);
    wire.request(DISPLAY, GET_REGISTRY, [registry]);
    if (!(await wire.roundTrip())) throw new Error('it does not answer');
    const protocol = MANAGERS.find((manager) => globals.has(manager));
    if (!protocol) throw new Error('it has neither ext-data-control nor wlr-data-control');
    if (!globals.has('wl_seat')) throw new Error('it has no seat');
    const [manager, seat] = [protocol, 'wl_seat'].map((kind) => {
      const id = wire!.create();
      wire!.request(registry, BIND, [globals.get(kind)!, kind, 1, id]);
      return id;
    });
    const clipboard = new WaylandClipboard(wire, path, protocol, manager!, seat!);
    if (!(await wire.roundTrip())) throw new Error((await wire.closed) ?? 'it refused access to the clipboard');
    return clipboard;
  } catch (error) {
    wire?.close();
    const { code, message } = error as NodeJS.ErrnoException;
    const cause = code === 'ENOENT' || code === 'ECONNREFUSED' ? 'none runs there' : message.replace(/\.$/, '');
    throw new Error(`Cannot use the compositor ${name}: ${cause}.`, { cause: error });
  }
}

class WaylandClipboard implements Clipboard {
  readonly backend = 'wayland';
  readonly system = 'wayland';
  readonly address: string;
  private readonly listeners: (() => void)[] = [];
  private readonly owners: Owners;
  private readonly device: number;
  private readonly sources = new Set<Source>();
  private copy?: Copy;
  private closing = false;

  constructor(
    private readonly wire: Wire,
    path: string,
    readonly protocol: string,
    private readonly manager: number,
    seat: number,
  ) {
    this.address = `wayland ${path}`;
    this.owners = new Owners(path);
    let announced: Copy | undefined;
    this.device = wire.create([
      (dataOffer) => {
        const copy: Copy = (announced = { id: dataOffer.number(), names: [], replaced: new AbortController() });
        wire.adopt(copy.id, [(offer) => copy.names.push(offer.string())]);
      },
      (selection) => this.replace(selection.number() ? announced : undefined),
      // "finished": the seat is gone.
      () => wire.close(),
      // ext-data-control also announces the primary selection, which changes with every drag of the mouse.
      (primary) => primary.number() && wire.request(announced!.id, DESTROY),
    ]);
    wire.request(manager, GET_DEVICE, [this.device, seat]);
    void wire.closed.then(() => {
      this.copy?.replaced.abort();
      this.sources.forEach((source) => source.cancel());
    });
  }

  onChange(listener: () => void): void {
    this.listeners.push(listener);
  }

  onLost(listener: (cause: Error) => void): void {
    void this.wire.closed.then(
      (complaint) =>
        this.closing || listener(new Error(`The compositor has gone away${complaint ? ` (${complaint})` : ''}.`)),
    );
  }

  async inspect(timeoutMs: number): Promise<Offer> {
    const { copy } = this;
    if (!copy) return emptyOffer();
    const tag = (await [...this.sources].at(-1)?.tagIfOwner()) ?? (await this.owners.tag(timeoutMs));
    // The tag is of the present owner, so it is this copy's only if no other has come meanwhile.
    if (tag !== undefined && (await this.wire.roundTrip()) && this.copy !== copy) return this.inspect(timeoutMs);
    const names = [...new Set(copy.names)];
    return {
      ...planFor('wayland', names),
      stamp: { owner: createHash('sha256').update(names.join('\n')).digest('hex').slice(0, 16) },
      concealed: hasPasswordMarker(names),
      tag,
      read: (name, limits) => this.read(copy, name, limits),
    };
  }

  async write(formats: Format[], tag: string): Promise<void> {
    const source = formats.length > 0 ? new Source(this.wire, this.manager, this.owners, formats, tag) : undefined;
    if (source) {
      this.sources.add(source);
      void source.ended.then(() => this.sources.delete(source));
    }
    this.wire.request(this.device, SET_SELECTION, [source?.id ?? 0]);
    if (!(await this.wire.roundTrip())) throw new Error('The compositor has gone away.');
  }

  async released(): Promise<void> {
    while (this.sources.size > 0) await Promise.all([...this.sources].map(({ ended }) => ended));
  }

  async close(): Promise<void> {
    this.closing = true;
    this.wire.close();
    await this.wire.closed;
  }

  private replace(copy: Copy | undefined): void {
    if (this.copy) this.wire.request(this.copy.id, DESTROY);
    this.copy?.replaced.abort();
    this.copy = copy;
    for (const listener of this.listeners) listener();
  }

  private async read({ id, replaced: { signal } }: Copy, name: string, limits: ReadLimits): Promise<Format> {
    if (signal.aborted) throw new ReadError('replaced');
    const [ours, theirs] = pipe();
    this.wire.request(id, RECEIVE, [name], theirs);
    closeSync(theirs);
    const bytes = await receive(ours, limits, signal);
    // A pipe also ends when the request came too late, or when its writer dies half-way.
    const doubtful = bytes.length === 0 || bytes.length >= PIPE_BUF;
    if (doubtful && (!(await this.wire.roundTrip()) || signal.aborted)) throw new ReadError('replaced');
    return { name, bytes };
  }
}
