import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { restorable } from '../../src/clipboard/plan';
import { outsideCrashReports } from '../../src/engine/desktop/crash-reports';
import { lastingName } from '../../src/ui/deck/containers';
import { shellScript } from '../../src/ui/deck/launchers';
import { scratch } from '../support/basics';
import { CLI, Cli } from '../support/cli';

describe('The terminal’s clipdeck command, when the editor’s Node is gone', () => {
  function run(store, programs, flatpak?) {
    const folder = scratch();
    writeFileSync(join(folder, 'clipdeck'), shellScript([store, '/gone/it’s code', CLI], flatpak), { mode: 0o700 });
    programs(folder);
    return spawnSync(join(folder, 'clipdeck'), ['find', 'still', '--all-workspaces'], {
      env: { PATH: folder },
      encoding: 'utf8',
    });
  }

  it('runs on the system’s Node, on the same store', async () => {
    const cli = new Cli();
    await cli.add('still here');
    assert.match(run(cli.store, (folder) => symlinkSync(process.execPath, join(folder, 'node'))).stdout, /still here/);
  });

  it('asks Flatpak for the editor’s Node', () => {
    const echo = (folder) =>
      writeFileSync(join(folder, 'flatpak'), '#!/bin/sh\nprintf "%s\\n" "$@"\n', { mode: 0o700 });
    assert.deepEqual(run("/it's store", echo, 'com.visualstudio.code').stdout.trim().split('\n'), [
      'run',
      '--command=/gone/it’s code',
      '--env=ELECTRON_RUN_AS_NODE=1',
      "--env=CLIPDECK_STORE=/it's store",
      'com.visualstudio.code',
      CLI,
      'find',
      'still',
      '--all-workspaces',
    ]);
  });

  it('says what is missing', () => {
    const { status, stderr } = run(scratch(), () => undefined);
    assert.deepEqual([status, /^clipdeck: The editor .* is closed or has moved/.test(stderr)], [1, true]);
  });
});

describe('A dev container’s workspace', () => {
  const uriOf = (authority, path = '/workspaces/shop') => ({
    authority,
    path,
    toString: () => `vscode-remote://${authority}${path}`,
  });
  const container = (description, host = '') =>
    uriOf(`dev-container+${Buffer.from(description).toString('hex')}${host}`);

  it('keeps its first name under any Docker context, and shares it with no other project or host', () => {
    const values = new Map();
    const memory = { get: (key) => values.get(key), update: (key, value) => values.set(key, value) };
    const first = container('{"hostPath":"/home/é/shop","localDocker":false,"settings":{"context":"desktop-linux"}}');
    for (const same of [
      first,
      container('{"hostPath":"/home/é/shop","configFile":{"$mid":1}}'),
      container('/home/é/shop'),
    ])
      assert.equal(lastingName(same, memory), String(first));
    const others = [
      container('/work/shop'),
      container('/home/é/shop', '@ssh-remote+box'),
      container('{"volumeName":"a"}'),
      container('{"volumeName":"b"}'),
      container('{broken'),
      uriOf('ssh-remote+box'),
    ];
    assert.deepEqual(
      others.map((uri) => lastingName(uri, memory)),
      others.map(String),
    );
  });
});

describe('The engine', () => {
  it('is started without the ways by which Electron’s crash reporter reaches a child', () => {
    const env = {
      PATH: '/bin',
      CHROME_CRASHPAD_PIPE_NAME: 'pipe',
      CRASHDUMP_SIGNAL_FD: '7',
      CRASHPAD_HANDLER_PID: '9',
    };
    assert.deepEqual(outsideCrashReports(env, { platform: 'win32', execPath: 'C:\\Code.exe' }), {
      env: { PATH: '/bin' },
    });
    const { execPath } = outsideCrashReports(env, { platform: 'linux', execPath: process.execPath });
    assert.notEqual(execPath, process.execPath);
    assert.equal(spawnSync(execPath, ['-p', 'process.execPath'], { encoding: 'utf8' }).stdout.trim(), process.execPath);
  });
});

describe('Files that were cut', () => {
  it('are restored without the format that would move them', () => {
    const kept = (system, ...names) =>
      restorable(
        system,
        names.map((name) => ({ name, bytes: Buffer.of(2, 0, 0, 0) })),
      ).map(({ name }) => name);
    assert.deepEqual(kept('windows', 'CF_HDROP', 'Preferred DropEffect'), ['CF_HDROP']);
    assert.deepEqual(kept('wayland', 'text/uri-list', 'application/x-kde-cutselection'), ['text/uri-list']);
  });
});
