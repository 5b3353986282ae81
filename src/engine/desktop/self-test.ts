// Takes a sample through the real clipboard, recorder, store and restorer. The store is a temporary one.
import { setTimeout as sleep } from 'node:timers/promises';
import { emptyOffer, type Clipboard, type Offer } from '../../clipboard/clipboard';
import { HTML, textFormat } from '../../clipboard/content';
import { isMarker } from '../../clipboard/markers';
import { openClipboard, type NativeBackend } from '../../clipboard/open';
import { readOffer } from '../../clipboard/snapshot';
import { formatsFor } from '../../clipboard/translate';
import type { Format, System } from '../../history/miniclip';
import { withScratchFolder } from '../../system/scratch';
import { ClipboardConnection } from '../clipboard-connection';
import type { EngineEvent } from '../events';
import type { Parts } from '../parts';
import { countText } from '../presentation';
import { EditorCopies } from '../recording/editor-copies';
import { Recorder } from '../recording/recorder';
import { Restorer } from '../restoring/restorer';
import { messageOf } from '../rpc';
import { DEFAULT_SETTINGS } from '../settings';
import { openStore } from '../store/open';
import { borrow, giveBack, markerFor, type BorrowingParts } from './borrowing';

export type SelfTestParts = BorrowingParts & Parts<'worker'>;

export interface SelfTest {
  /** The verdict, and then each step that was reached. */
  rows: Record<string, string>;
  problem?: string;
}

type Step = <Result>(name: string, work: () => Promise<Result>) => Promise<Result>;

const SAMPLE_FORMAT = 'org.clipdeck.self-test';
/** More than X11 or a pipe carries in one piece. */
const SAMPLE_BYTES = 300_000;
const HEARING_MILLISECONDS = 5000;
const LOOK_MILLISECONDS = 20;

export async function selfTest(parts: SelfTestParts): Promise<SelfTest> {
  const steps: Record<string, string> = {};
  let failure: string | undefined;
  const step: Step = async (name, work) => {
    const started = performance.now();
    try {
      const result = await work();
      steps[name] = `ok, in ${Math.round(performance.now() - started)} ms`;
      return result;
    } catch (error) {
      steps[name] = `failed: ${clauseOf(error)}`;
      failure ??= `failed at “${name}”: ${clauseOf(error)}`;
      throw error;
    }
  };
  const verdict = await run(parts, step, steps).then(
    () => undefined,
    (error) => failure ?? `${Object.keys(steps).length > 0 ? 'failed' : 'did not run'}: ${clauseOf(error)}`,
  );
  return { rows: { 'Self-test': verdict ?? 'passed', ...steps }, problem: verdict && `The self-test ${verdict}.` };
}

const clauseOf = (error: unknown): string => messageOf(error).replace(/\.$/, '');

async function run(parts: SelfTestParts, step: Step, steps: Record<string, string>): Promise<void> {
  const { history, connection, settings } = parts;
  const { clipboard } = connection;
  if (!clipboard || clipboard.backend === 'text') throw new Error('it needs the system clipboard');
  if (history.recordedClipboards().includes('text'))
    throw new Error('a window that records only text is open, and would store the sample');
  const inspect = (): Promise<Offer> => clipboard.inspect(settings().ownerTimeoutMs);

  const second = await openClipboard(clipboard.backend as NativeBackend);
  try {
    await connection.recorder?.idle();
    const offer = await inspect();
    if (isSample(offer)) throw new Error('another self-test is using the clipboard');
    const borrowed = await borrow(parts, offer);
    let isTaken = false;
    try {
      await roundTrip(parts, second, step, () => (isTaken = true));
    } finally {
      const now = await inspect().catch(() => undefined);
      // A copy that the user made meanwhile is newer than the borrowed one.
      if (!isTaken || (now && now.names.length > 0 && !isSample(now))) steps['Put back'] = 'not needed';
      else await step('Put back', () => giveBack(parts, borrowed));
    }
  } finally {
    await second.close();
  }
}

/** The user's own connection plays the other application. `second` records and restores. */
function roundTrip(parts: SelfTestParts, second: Clipboard, step: Step, onTaken: () => void): Promise<void> {
  const tag = parts.history.identity;
  const [application, watched] = [forSample(parts.connection.need(), tag), forSample(second, tag)];
  const sample = sampleFor(second.system);
  const inspectSample = async (): Promise<Offer> => {
    const offer = await application.inspect(DEFAULT_SETTINGS.ownerTimeoutMs);
    if (offer.names.length === 0) throw new Error('the sample is no longer on the clipboard');
    return offer;
  };

  return withScratchFolder(async (folder) => {
    const outcome = Promise.withResolvers<EngineEvent>();
    const store = openStore(folder.path, folder.path, (event) => event.event !== 'changed' && outcome.resolve(event));
    const editorCopies = new EditorCopies(store);
    const recorder = new Recorder(store, editorCopies, watched);
    const timer = setTimeout(
      () => outcome.resolve({ event: 'skipped', reason: 'the sample was not heard, or another copy replaced it' }),
      HEARING_MILLISECONDS,
    );
    let stopped: Promise<void> | undefined;
    try {
      onTaken();
      await step('Copy', () => application.write(sample, tag));
      const id = await step('Record', async () => {
        const event = await outcome.promise;
        if (event.event !== 'stored') throw new Error('reason' in event ? event.reason : 'the store failed');
        compare(store.history.formats(event.id), sample);
        return event.id;
      });
      await (stopped = recorder.stop());
      await step('Restore', async () => {
        // Without this, the comparison could pass on the first copy.
        await inspectSample();
        await application.write([{ name: SAMPLE_FORMAT, bytes: Buffer.from('replaced') }], tag);
        const connection = Object.assign(new ClipboardConnection(store, editorCopies), { clipboard: watched });
        await new Restorer(store, connection, parts.worker).restore(id);
      });
      await step('Compare', async () => {
        const deadline = Date.now() + HEARING_MILLISECONDS;
        let offer = await inspectSample().catch(() => undefined);
        // This connection hears of the restore a moment after the other one has made it.
        while ((offer?.names.length ?? 0) < sample.length && Date.now() < deadline) {
          await sleep(LOOK_MILLISECONDS);
          offer = await inspectSample().catch(() => undefined);
        }
        compare((await readOffer(offer ?? (await inspectSample()), DEFAULT_SETTINGS)).formats, sample);
      });
    } finally {
      clearTimeout(timer);
      await (stopped ?? recorder.stop());
      store.close();
    }
  });
}

function sampleFor(system: System): Format[] {
  const words = 'ClipDeck self-test: é, ж, 語';
  const formats = [textFormat(words), { name: HTML, bytes: Buffer.from(`<b>${words}</b>`) }];
  const bytes = Uint8Array.from({ length: SAMPLE_BYTES }, (_, index) => index % 256);
  return [...formatsFor(system, { system: 'portable', formats }), { name: SAMPLE_FORMAT, bytes }];
}

const isSample = ({ names }: Offer): boolean => names.includes(SAMPLE_FORMAT);

/**
 * The clipboard as the test sees it: the sample is an ordinary copy, and any other copy is nothing. To everyone else the
 * sample is marked, and bears the tag of the user's store, so no history keeps it.
 */
function forSample(clipboard: Clipboard, tag: string): Clipboard {
  const { backend, system, address } = clipboard;
  return {
    backend,
    system,
    address,
    onChange: (listener) => clipboard.onChange(listener),
    onLost: (listener) => clipboard.onLost(listener),
    released: () => clipboard.released(),
    close: () => clipboard.close(),
    write: (formats) => clipboard.write([...formats, markerFor(system)], tag),
    async inspect(timeoutMs) {
      const offer = await clipboard.inspect(timeoutMs);
      if (!isSample(offer)) return emptyOffer();
      const names = offer.names.filter((name) => !isMarker(name));
      return { ...offer, names, concealed: false, trustable: undefined, tag: undefined };
    },
  };
}

/** Windows may pad a block with zeros. */
function compare(found: Format[], sample: Format[]): void {
  const differing = sample.filter(({ name, bytes }) => {
    const other = found.find((format) => format.name === name)?.bytes;
    return (
      !other ||
      Buffer.compare(other.subarray(0, bytes.length), bytes) !== 0 ||
      other.subarray(bytes.length).some(Boolean)
    );
  });
  if (differing.length > 0)
    throw new Error(`${differing.length} of ${countText(sample.length, 'format')} came back changed or not at all`);
}
