import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chownSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { owned, until } from '../support/basics';
import { peerScript } from './peers';
import { WaylandDesktop } from './wayland-desktop';

const NOBODY = 65534;

/** A private, headless sway. */
export class Sway extends WaylandDesktop {
  static async start() {
    const sway = new Sway();
    await sway.startCompositor();
    return sway;
  }

  async startCompositor() {
    const { folder } = this;
    writeFileSync(
      join(folder, 'config'),
      'xwayland disable\nswaybg_command -\ndefault_border none\ngaps outer 50\noutput * resolution 640x480\n',
    );
    const session = {
      ...process.env,
      DISPLAY: undefined,
      XDG_RUNTIME_DIR: folder,
      XDG_CURRENT_DESKTOP: 'sway',
      DBUS_SESSION_BUS_ADDRESS: undefined,
    };
    // sway refuses to run as root.
    const asUser = process.getuid() === 0 ? { uid: NOBODY, gid: NOBODY } : {};
    if (asUser.uid) chownSync(folder, NOBODY, NOBODY);
    const env = {
      ...session,
      HOME: folder,
      WAYLAND_DISPLAY: undefined,
      WLR_BACKENDS: 'headless',
      WLR_RENDERER: 'pixman',
      WLR_LIBINPUT_NO_DEVICES: '1',
    };
    this.server = owned(
      spawn('sway', ['--config', join(folder, 'config')], { ...asUser, env, cwd: folder, stdio: 'ignore' }),
    );
    const find = (pattern) => until(() => readdirSync(folder).find((name) => pattern.test(name)));
    const SWAYSOCK = join(folder, await find(new RegExp(`^sway-ipc.*\\.${this.server.pid}\\.sock$`)));
    this.clipdeckEnv = this.env = { ...session, WAYLAND_DISPLAY: await find(/^wayland-\d$/), SWAYSOCK };
    await until(() => this.run('swaymsg', '-t', 'get_seats'));
  }

  /** From now on, ClipDeck sees a compositor that has ext-data-control and no other. */
  async relayAsExt() {
    const relay = this.launch('/usr/bin/python3', [
      '-B',
      peerScript('ext-relay.py'),
      join(this.folder, this.env.WAYLAND_DISPLAY),
      join(this.folder, 'ext'),
    ]);
    await once(relay.stdout, 'data');
    this.clipdeckEnv = { ...this.env, WAYLAND_DISPLAY: 'ext' };
  }
}
