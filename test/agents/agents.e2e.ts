import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Client } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import { fakeToken, scratch, until } from '../support/basics';
import { withEditor } from '../support/editor';
import { samplePng } from '../support/pictures';

describe('Terminals and agents in a real VS Code', () => {
  let editor, peer;
  const settings = { 'terminal.integrated.gpuAcceleration': 'off', 'chat.disableAIFeatures': false };
  withEditor({ settings }, (started) => (peer = (editor = started).desktop.peer()));

  const copy = async (formats, status) => {
    await peer.copy(formats);
    await editor.statusItem().filter({ hasText: status }).waitFor();
  };
  const screen = async () => (await editor.page.locator('.xterm-rows:visible').innerText()).replaceAll('\n', '');

  /** Types a command with the clipboard pasted into it, and resolves with the arguments that it was given. */
  async function argumentsAfterPaste(ending) {
    const list = join(scratch(), 'arguments');
    await editor.host(
      (vscode, LIST) =>
        vscode.window
          .createTerminal({ shellPath: '/bin/bash', shellArgs: ['--norc'], cwd: '/', env: { PS1: 'ready> ', LIST } })
          .show(),
      list,
    );
    await until(async () => (await screen()).includes('ready>'));
    await editor.page.locator('.xterm:visible').click();
    await editor.page.keyboard.type("printf '%s\\0' >$LIST ");
    await editor.page.keyboard.press('Shift+Alt+V');
    await until(async () => (await screen()).includes(ending));
    assert.ok(!existsSync(list));
    await editor.shot('terminal');
    await editor.page.keyboard.press('Enter');
    const given = await until(() => readFileSync(list, 'utf8').match(/[^\0]+/g));
    await editor.command('workbench.action.terminal.kill');
    await editor.page.locator('.xterm:visible').waitFor({ state: 'detached' });
    return given;
  }

  it('types a picture’s path, and removes the private file with its miniclip', async () => {
    await copy([{ name: 'image/png', bytes: samplePng() }], 'Picture');
    const [path] = await argumentsAfterPaste('.png');
    assert.deepEqual([readFileSync(path), statSync(path).mode & 0o077], [samplePng(), 0]);
    await editor.cli.run('delete', (await editor.cli.list())[0].id);
    assert.ok(!existsSync(path));
  });

  it('types copied files as paths that stay text', async () => {
    const paths = ["/tmp/it's $(a) b.txt", '/tmp/two\nlines#1.end'];
    await copy([{ name: 'text/uri-list', text: paths.map((path) => pathToFileURL(path)).join('\r\n') }], 'Files');
    assert.deepEqual(await argumentsAfterPaste('.end'), paths);
  });

  it('gives the chat the history only once it is turned on and confirmed, and shows what was read', async () => {
    const invoke = (name, input) =>
      editor.host(
        async (vscode, name, input) =>
          (await vscode.lm.invokeTool(name, { input })).content.map(({ value, mimeType }) => value ?? mimeType),
        name,
        input,
      );
    const confirmed = async (name, input) => {
      const result = invoke(name, input);
      await editor.page.locator('.monaco-dialog-box', { hasText: 'may leave this machine' }).waitFor();
      await editor.answer('Yes');
      return result;
    };
    await editor.cli.add(`error ${fakeToken()}`);
    const id = await editor.cli.add('error: no such table');
    await assert.rejects(invoke('clipdeck_search_history', { query: '' }));

    await editor.configure('clipdeck.agents.enabled', true);
    await until(() => editor.host((vscode) => vscode.lm.tools.some(({ name }) => name === 'clipdeck_get_miniclip')));
    assert.match((await confirmed('clipdeck_search_history', { query: 'error' }))[0], /^1 found[^]*no such table/);
    const picture = await editor.cli.add(samplePng());
    assert.equal((await confirmed('clipdeck_get_miniclip', { id: picture }))[1], 'image/png');
    assert.match((await confirmed('clipdeck_get_miniclip', { id, as: 'upper' }))[0], /NO SUCH TABLE/);

    await editor.page.locator('[id$="clipdeck.agents"]').click();
    await editor.quickRows('Read error: no such table').waitFor();
    await editor.shot('agent-reads');
  });

  it('copies a configuration that starts the MCP server', async () => {
    await editor.cli.add('for another agent');
    const text = await editor.command('clipdeck.copyMcpConfiguration');
    await until(async () => (await editor.desktop.text()) === text);
    const client = new Client({ name: 'Another agent', version: '1' });
    await client.connect(new StdioClientTransport(JSON.parse(text).mcpServers.clipdeck));
    const { content } = await client.callTool({ name: 'search_history', arguments: { query: 'another' } });
    await client.close();
    assert.match(content[0].text, /for another agent/);
  });

  it('saves on the remote side, where git does not see it, and removes it with its miniclip @slow', async () => {
    const [home, remote] = [editor.workspace, scratch()];
    const git = (...args) => execFileSync('git', args, { cwd: remote, encoding: 'utf8' });
    git('init', '-q');
    await editor.open(`remote://host${remote}`);
    try {
      const local = join(scratch(), 'a local file.txt');
      writeFileSync(local, 'sent along');
      await copy([{ name: 'text/uri-list', text: String(pathToFileURL(local)) }], 'Files');
      const [sent] = await argumentsAfterPaste('.txt');
      await copy([{ name: 'image/png', bytes: samplePng() }], 'Picture');
      const [path] = await argumentsAfterPaste('.png');
      assert.deepEqual([sent.startsWith(remote), readFileSync(sent, 'utf8')], [true, 'sent along']);
      assert.deepEqual(
        [dirname(dirname(path)), readFileSync(path), statSync(dirname(path)).mode & 0o077],
        [remote, samplePng(), 0],
      );
      assert.equal(git('status', '--porcelain'), '');
      await editor.cli.run('delete', /(\d+)\.png$/.exec(path)[1]);
      await until(() => !existsSync(dirname(path)));
      assert.ok(existsSync(sent));
    } finally {
      await editor.open(home);
    }
  });
});
