import { PNG } from '../../clipboard/content';
import { sniff } from '../../codecs/picture-types';
import type { Parts } from '../parts';
import { notePortalPermission } from './capture-permission';
import { sessionOf } from './session';
import type { CaptureOptions } from './shot';

export type CaptureParts = Parts<'history' | 'intake' | 'newest' | 'emit' | 'connection' | 'worker'>;

/**
 * Makes a miniclip of the screen or the active window. There is none if the user cancels the system's own dialog.
 * Where each screen comes as a picture of its own, each is a miniclip, and the main screen's is returned.
 */
export async function capture(parts: CaptureParts, options: CaptureOptions): Promise<number | undefined> {
  const pngs = await takePngs(parts, options);
  if (pngs.some((bytes) => sniff(bytes)?.id !== 'png'))
    throw new Error('The system’s screenshot tool did not return a PNG picture.');
  const source = options.area === 'screen' ? 'Screen capture' : 'Window capture';
  const ids = pngs
    .toReversed()
    .map((bytes) => parts.intake.add({ system: 'portable', source, formats: [{ name: PNG, bytes }] }));
  const id = ids.at(-1);
  if (id === undefined) return undefined;
  parts.newest.id = id;
  parts.emit({ event: 'stored', id });
  return id;
}

async function takePngs({ history, connection, worker }: CaptureParts, options: CaptureOptions): Promise<Uint8Array[]> {
  const session = sessionOf(connection.need().backend);
  switch (session) {
    case 'x11':
      return [await worker.run('shotToPng', await (await import('./x11-capture')).captureOnX11(options))];
    case 'windows':
      return [await worker.run('shotToPng', (await import('./windows-capture')).captureOnWindows(options))];
    case 'text':
      throw new Error(
        `Cannot capture the ${options.area}: ClipDeck has only the editor’s text clipboard here. ${connection.trouble ?? ''}`.trim(),
      );
    default:
      return (await import('./tool-capture')).captureByTool(session, {
        ...options,
        onPermission: (isGranted) => notePortalPermission(history, isGranted),
      });
  }
}
