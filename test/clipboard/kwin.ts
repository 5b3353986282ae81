import { spawn, spawnSync } from 'node:child_process';
import { owned, until } from '../support/basics';
import { sessionBus } from './session-bus';
import { WaylandDesktop } from './wayland-desktop';

/** As `describe`. Debian's KWin asks for CAP_SYS_RESOURCE, so it cannot start in a container that withholds that. */
export function describeWithKWin(title, tests) {
  const { error } = spawnSync('kwin_wayland', ['--version']);
  if (error) describe.skip(`${title} (SKIPPED: kwin_wayland cannot be started here: ${error.code})`, tests);
  else describe(title, tests);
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
    kwin.server = owned(spawn('kwin_wayland', ['--virtual', '--socket', 'kde'], { env, stdio: 'ignore' }));
    kwin.clipdeckEnv = kwin.env = { ...env, WAYLAND_DISPLAY: 'kde' };
    const question = ['--print-reply', '--dest=org.kde.KWin', '/KWin', 'org.kde.KWin.currentDesktop'];
    await until(() => kwin.run('dbus-send', ...question), 60_000);
    return kwin;
  }
}
