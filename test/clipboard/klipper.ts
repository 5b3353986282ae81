import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { scratch, until } from '../support/basics';
import { sessionBus } from './session-bus';

/** Starts KDE's clipboard manager with its default settings. It ends with the desktop. */
export async function startKlipper(desktop) {
  const { WAYLAND_DISPLAY, XDG_RUNTIME_DIR, PATH } = desktop.env;
  const session = { WAYLAND_DISPLAY, XDG_RUNTIME_DIR, PATH, HOME: scratch(), LC_ALL: 'C.UTF-8' };
  const env = { ...session, DBUS_SESSION_BUS_ADDRESS: await sessionBus(desktop), QT_QPA_PLATFORM: 'wayland' };
  desktop.launch('klipper', [], { env, stdio: 'ignore' });
  const ask = async (method) => {
    const args = ['--print-reply=literal', '--dest=org.kde.klipper', '/klipper', `org.kde.klipper.klipper.${method}`];
    return (await promisify(execFile)('dbus-send', args, { env })).stdout.trim();
  };
  await until(() => ask('getClipboardHistoryMenu'), 60_000);
  return { holds: (text) => until(async () => (await ask('getClipboardContents')) === text) };
}
