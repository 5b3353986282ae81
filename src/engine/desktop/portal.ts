// org.freedesktop.portal.Screenshot, the only way to see the screen on GNOME.
import { randomBytes } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { oneLine } from '../one-line';
import { ERROR, SessionBus, SIGNAL, stringAt, Writer } from './dbus';

const [SUCCESS, CANCELLED] = [0, 1];
/** The start of the result that names the file: its key, and the signature of a string. */
const URI_ENTRY = Buffer.from('\x03\0\0\0uri\0\x01s\0\0');

export class PortalRefusal extends Error {}

/** With `interactive`, the desktop asks the user what to capture. Resolves with nothing if they cancel. */
export async function captureByPortal(interactive: boolean, timeoutMs: number): Promise<Buffer | undefined> {
  const finished = new AbortController();
  const timer = setTimeout(() => finished.abort(), timeoutMs);
  try {
    const bus = await SessionBus.open(finished.signal);
    const token = `clipdeck${randomBytes(8).toString('hex')}`;
    const body = new Writer().string('');
    body.entries(Object.entries({ handle_token: token, interactive }), ([key, value]) =>
      body.string(key).variant(typeof value === 'string' ? 's' : 'b', value),
    );
    bus.callBus('AddMatch', "type='signal',interface='org.freedesktop.portal.Request',member='Response'");
    bus.call({
      destination: 'org.freedesktop.portal.Desktop',
      path: '/org/freedesktop/portal/desktop',
      interface: 'org.freedesktop.portal.Screenshot',
      member: 'Screenshot',
      signature: 'sa{sv}',
      body,
    });
    for await (const { type, path, member, errorName, body } of bus.messages()) {
      if (type === ERROR)
        throw new Error(`no screenshot portal answers (${oneLine(errorName ?? '').replace(/.*\./, '')})`);
      if (type !== SIGNAL || member !== 'Response' || !path?.endsWith(`/${token}`)) continue;
      if (body.readUInt32LE(0) === CANCELLED) return undefined;
      const entry = body.indexOf(URI_ENTRY);
      if (body.readUInt32LE(0) !== SUCCESS || entry < 0) throw new PortalRefusal('the screenshot portal refused');
      return await readFile(new URL(stringAt(body, entry + URI_ENTRY.length)));
    }
    throw new Error('the session bus has gone away');
  } catch (error) {
    if (finished.signal.aborted)
      throw new Error(`the screenshot portal did not answer in ${timeoutMs / 1000} s`, { cause: error });
    if ((error as NodeJS.ErrnoException).syscall === 'connect')
      throw new Error('there is no session bus', { cause: error });
    throw error;
  } finally {
    clearTimeout(timer);
    finished.abort();
  }
}
