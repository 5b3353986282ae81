import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { quoted, spelledFor } from '../../src/ui/terminal/quoting';
import { ROOT, scratch } from '../support/basics';
import { CLI, Cli } from '../support/cli';
import { X11Desktop } from '../support/x11';
import { assertCompletes, assertNamesStayText, runIn } from './shells';

describe('In a shell,', () => {
  for (const shell of ['bash', 'zsh', 'fish', 'dash'])
    it(`a file’s name stays text: ${shell}`, () => assertNamesStayText(shell, runIn(shell, '-c')));

  it('a Windows path is spelled and quoted for the shell, or refused', () => {
    const path = 'C:\\Users\\A & B\\100%x%.png';
    assert.equal(quoted(path, 'cmd'), '"C:\\Users\\A & B\\100"^%"x"^%".png"');
    assert.equal(spelledFor('wsl', path), '/mnt/c/Users/A & B/100%x%.png');
    assert.equal(spelledFor('gitbash', path), '/c/Users/A & B/100%x%.png');
    for (const shell of ['cmd', 'nu']) assert.throws(() => quoted('a\nb', shell), /cannot be given safely/);
  });

  const COMPLETERS = {
    bash: (script, line) =>
      `source ${script}; COMP_WORDS=(${line}); COMP_CWORD=$((\${#COMP_WORDS[@]} - 1)); $(complete -p clipdeck | cut -d ' ' -f 5); printf '%s\\n' "\${COMPREPLY[@]}"`,
    // zsh completes only in a terminal, so the list that the script hands to it is printed instead.
    zsh: (script, line) =>
      `compadd() { print -l -- "\${@:2}" }; source ${script}; words=(${line}); CURRENT=$#words; _clipdeck`,
    fish: (script, line) => `function clipdeck; end; source ${script}; complete -C '${line}'`,
  };
  for (const [shell, command] of Object.entries(COMPLETERS))
    it(`verbs and flags complete: ${shell}`, () =>
      assertCompletes(shell, (...args) => runIn(shell, '-c')(command(...args))));

  it('the manual’s line with fzf puts the chosen miniclip on the clipboard', async () => {
    const desktop = await X11Desktop.start();
    const [cli, bin] = [new Cli(desktop.env), scratch()];
    for (const text of ['first\n$(choice)', 'second']) await cli.add(text);
    writeFileSync(join(bin, 'clipdeck'), `#!/bin/sh\nexec ${process.execPath} ${CLI} "$@"\n`, { mode: 0o700 });
    const [line] = /^clipdeck .*fzf.*$/m.exec(readFileSync(join(ROOT, 'docs/command-line.md'), 'utf8'));
    const env = {
      ...desktop.env,
      PATH: `${bin}:${process.env.PATH}`,
      CLIPDECK_STORE: cli.store,
      FZF_DEFAULT_OPTS: '--filter choice',
    };
    try {
      execFileSync('sh', ['-c', line], { cwd: cli.workspace, env });
      assert.equal(await desktop.text(), 'first\n$(choice)');
    } finally {
      await desktop.stop();
    }
  });

  it('miniclips are pinned and cleared, recording pauses, and each verb has help', async () => {
    const desktop = await X11Desktop.start();
    const cli = new Cli(desktop.env);
    const [watcher, peer] = [await cli.watch(), desktop.peer()];
    const copy = async (text) => (await peer.copy([{ name: 'UTF8_STRING', text }]), watcher.next());
    try {
      const ids = [(await copy('one')).id, (await copy('two')).id, (await copy('three')).id];
      await cli.run('pause', 5);
      assert.equal((await copy('unheard')).reason, 'recording is paused');
      await cli.run('resume');
      assert.equal((await copy('heard')).event, 'stored');
      await cli.run('pin', ids[0], ids[1]);
      await cli.run('unpin', ids[1]);
      const refused = [['pin', ids[2], 999], ['clear'], ['pause', 'soon'], ['completions', 'tcsh']];
      assert.deepEqual(
        (await Promise.all(refused.map((args) => cli.attempt(args)))).map(({ code }) => code),
        [1, 2, 2, 2],
      );
      await cli.run('clear', '--yes');
      assert.deepEqual(await cli.labels(), ['one']);
      // Windows takes AltGr for Ctrl+Alt, so a hotkey without Shift would swallow a character of some keyboards.
      assert.match(String(await cli.run('help', 'watch')), /such as ctrl\+alt\+shift\+v,/);
      assert.deepEqual(String(await cli.run('help', 'pause')).match(/^ {2}\w+/gm), ['  pause']);
    } finally {
      await watcher.stop();
      await desktop.stop();
    }
  });
});
