import { spawn } from 'node:child_process';
import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { owned, scratch, until } from '../support/basics';
import { sessionBus } from './session-bus';
import { WaylandDesktop } from './wayland-desktop';

/**
 * Debian marks KWin's file with CAP_SYS_RESOURCE, and a container without that capability does not start such a file.
 * The tests need no privilege, and a copy carries none. KWin's Qt plugin insists on the file's name.
 */
function unprivilegedKWin() {
  const copy = join(scratch(), 'kwin_wayland');
  copyFileSync('/usr/bin/kwin_wayland', copy);
  return copy;
}

/** A private KWin with a virtual screen. */
export class KWin extends WaylandDesktop {
  static async start() {
    const kwin = new KWin();
    const env = {
      PATH: process.env.PATH,
      HOME: kwin.folder,
      XDG_RUNTIME_DIR: kwin.folder,
      XDG_CURRENT_DESKTOP: 'KDE',
      DBUS_SESSION_BUS_ADDRESS: await sessionBus(kwin),
      // Draws without a GPU.
      KWIN_COMPOSE: 'Q',
    };
    kwin.server = owned(spawn(unprivilegedKWin(), ['--virtual', '--socket', 'kde'], { env, stdio: 'ignore' }));
    kwin.clipdeckEnv = kwin.env = { ...env, WAYLAND_DISPLAY: 'kde' };
    const question = ['--print-reply', '--dest=org.kde.KWin', '/KWin', 'org.kde.KWin.currentDesktop'];
    await until(() => kwin.run('dbus-send', ...question), 60_000);
    return kwin;
  }
}
