// Against GNOME's own Secret Service, on a private bus.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { sessionBus } from '../clipboard/session-bus';
import { withDesk } from '../privacy/desk';
import { scratch, stop, until } from '../support/basics';
import { cliOn, leaks, stateOfFiles, WORD } from './stores';

describe('A key in the system’s keychain', () => {
  const desk = withDesk();
  const outer = process.env.DBUS_SESSION_BUS_ADDRESS;
  let env, daemon;
  const tool = (program, ...args) => execFileSync(program, args, { env, encoding: 'utf8', stdio: 'pipe' });
  const secrets = (path, ...args) =>
    tool(
      'dbus-send',
      '--session',
      '--print-reply',
      '--dest=org.freedesktop.secrets',
      `/org/freedesktop/secrets${path}`,
      ...args,
    );
  const LOGIN = '/collection/login';

  /** As at a login, which unlocks the keyring. */
  async function logIn() {
    daemon = desk.desktop.launch('gnome-keyring-daemon', ['--foreground', '--unlock', '--components=secrets'], { env });
    daemon.stdin.end('a login password');
    const locked = ['org.freedesktop.DBus.Properties.Get', 'string:org.freedesktop.Secret.Collection', 'string:Locked'];
    await until(() => secrets(LOGIN, ...locked).includes('false'));
  }

  beforeEach(async () => {
    const home = scratch();
    process.env.DBUS_SESSION_BUS_ADDRESS = await sessionBus(desk.desktop);
    env = { ...process.env, HOME: home, XDG_DATA_HOME: home, XDG_RUNTIME_DIR: home };
    await logIn();
  });
  afterEach(async () => {
    await stop(daemon);
    if (outer === undefined) delete process.env.DBUS_SESSION_BUS_ADDRESS;
    else process.env.DBUS_SESSION_BUS_ADDRESS = outer;
  });

  it('is shared by the windows and the command line, and outlasts a new login', async () => {
    const window = await desk.open();
    const cli = cliOn(desk.store, {}, window.workspace);
    const recovery = join(scratch(), 'key');
    await window.copy(`${WORD} 1`);
    await cli.run('encrypt', '--recovery-key', recovery);
    await window.copy(`${WORD} 2`);
    await until(async () => (await window.labels({ onDisk: true })).length === 2);
    assert.equal(tool('secret-tool', 'lookup', 'service', 'ClipDeck').trim(), readFileSync(recovery, 'utf8').trim());

    await stop(daemon);
    await logIn();
    const later = await desk.open({}, { workspace: window.workspace });
    assert.deepEqual([await later.labels(), await cli.labels()], Array(2).fill([`${WORD} 2`, `${WORD} 1`]));
    assert.deepEqual([leaks(desk.store), window.messages('fault'), later.messages('fault')], [[], [], []]);
  });

  it('is reported while the keychain is locked, gone or without it, and comes back from a recovery key', async () => {
    const cli = cliOn(desk.store, {}, scratch());
    const recovery = join(scratch(), 'key');
    await cli.add(`${WORD} old`);
    await cli.run('encrypt', '--recovery-key', recovery);
    const before = stateOfFiles(desk.store);
    const refusal = async () => (await cli.attempt(['add'], WORD)).stderr;

    secrets('', 'org.freedesktop.Secret.Service.Lock', `array:objpath:/org/freedesktop/secrets${LOGIN}`);
    assert.match(await refusal(), /keychain is locked/);
    await stop(daemon);
    assert.match(await refusal(), /keychain cannot be reached/);
    await logIn();
    tool('secret-tool', 'clear', 'service', 'ClipDeck');
    assert.match(await refusal(), /its key is not in the system’s keychain/);
    assert.deepEqual(stateOfFiles(desk.store), before);

    const window = await desk.open({}, { workspace: cli.workspace });
    await window.copy(`${WORD} new`);
    assert.equal(await window.call('useRecoveryKey', recovery), undefined);
    assert.deepEqual(await cli.labels(), [`${WORD} new`, `${WORD} old`]);
  });

  it('is not made where there is no keychain, and the history stays plain', async () => {
    await stop(daemon);
    const cli = cliOn(desk.store);
    await cli.add(WORD);
    const { code, stderr } = await cli.attempt(['encrypt']);
    assert.match(stderr, /keychain cannot be reached.*CLIPDECK_KEY_FILE/);
    assert.deepEqual([code, await cli.labels()], [1, [WORD]]);
  });
});
