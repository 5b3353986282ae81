import { PNG } from '../../clipboard/content';
import { sniff } from '../../codecs/picture-types';
import type { Parts } from '../parts';
import { sessionOf } from './session';
import type { CaptureOptions } from './shot';

export type CaptureParts = Parts<'intake' | 'newest' | 'emit' | 'connection' | 'worker'>;

/** Makes a miniclip of the screen or the active window. There is none if the user cancels the system's own dialog. */
export async function capture(parts: CaptureParts, options: CaptureOptions): Promise<number | undefined> {
  const bytes = await takePng(parts, options);
  if (!bytes) return undefined;
  if (sniff(bytes)?.id !== 'png') throw new Error('The system’s screenshot tool did not return a PNG picture.');
  const source = options.area === 'screen' ? 'Screen capture' : 'Window capture';
  const id = parts.intake.add({ system: 'portable', source, formats: [{ name: PNG, bytes }] });
  parts.newest.id = id;
  parts.emit({ event: 'stored', id });
  return id;
}

async function takePng({ connection, worker }: CaptureParts, options: CaptureOptions): Promise<Uint8Array | undefined> {
  const session = sessionOf(connection.need().backend);
  switch (session) {
    case 'x11':
      return worker.run('shotToPng', await (await import('./x11-capture')).captureOnX11(options));
    case 'windows':
      return worker.run('shotToPng', (await import('./windows-capture')).captureOnWindows(options));
    case 'text':
      throw new Error(
        `Cannot capture the ${options.area}: ClipDeck has only the editor’s text clipboard here. ${connection.trouble ?? ''}`.trim(),
      );
    default:
      return (await import('./tool-capture')).captureByTool(session, options);
  }
}
