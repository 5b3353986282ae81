import assert from 'node:assert/strict';
import { cleanEnvironment } from '../../src/system/environment';

describe('The environment of another program', () => {
  const own = {
    PATH: '/bin',
    DISPLAY: ':1',
    SNAPSHOTS: '3',
    MALLOC_ARENA_MAX: '2',
    ELECTRON_OZONE_PLATFORM_HINT: 'auto',
  };

  it('keeps the user’s variables, and has none of the editor’s or ClipDeck’s', () => {
    const names =
      'ELECTRON_RUN_AS_NODE Electron_No_Asar VSCODE_IPC_HOOK CHROME_DESKTOP CLIPDECK_STORE SNAP SNAP_NAME MALLOC_MMAP_THRESHOLD_ MALLOC_TRIM_THRESHOLD_';
    assert.deepEqual(
      cleanEnvironment({ ...own, ...Object.fromEntries(names.split(' ').map((name) => [name, '1'])) }),
      own,
    );
  });

  it('has the values from before the Snap, and lacks those that were not set then', () => {
    const snap = {
      XDG_DATA_DIRS: '/snap/share',
      XDG_DATA_DIRS_VSCODE_SNAP_ORIG: '/usr/share',
      GIO_MODULE_DIR: '/snap/gio',
      GIO_MODULE_DIR_VSCODE_SNAP_ORIG: '',
    };
    assert.deepEqual(cleanEnvironment(snap), { XDG_DATA_DIRS: '/usr/share' });
  });

  it('names the desktop as it was before Electron renamed it', () => {
    const from = (name) => cleanEnvironment({ XDG_CURRENT_DESKTOP: 'Unity', ORIGINAL_XDG_CURRENT_DESKTOP: name });
    assert.deepEqual([from('ubuntu:GNOME'), from('undefined')], [{ XDG_CURRENT_DESKTOP: 'ubuntu:GNOME' }, {}]);
  });
});
