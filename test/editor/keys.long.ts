import assert from 'node:assert/strict';
import { withEditor } from '../support/editor';

const SYSTEMS = {
  Linux: 'X11; Linux x86_64',
  Windows: 'Windows NT 10.0; Win64; x64',
  macOS: 'Macintosh; Intel Mac OS X 10_15_7',
};

// VS Code in a browser takes its keys from the system that the browser claims to run on. It lacks the few commands
// that only the desktop has.
describe('ClipDeck’s keys', () => {
  let editor;
  withEditor({}, (started) => (editor = started));

  for (const [system, platform] of Object.entries(SYSTEMS)) {
    it(`are none of VS Code’s own on ${system}`, async () => {
      const session = await editor.page.context().newCDPSession(editor.page);
      await session.send('Emulation.setUserAgentOverride', {
        userAgent: `Mozilla/5.0 (${platform}) AppleWebKit/537.36 Chrome/140.0.0.0 Safari/537.36`,
      });
      await editor.open(editor.workspace);
      const text = await editor.host(async (vscode) =>
        (
          await vscode.workspace.openTextDocument(vscode.Uri.parse('vscode://defaultsettings/keybindings.json'))
        ).getText(),
      );
      const bindings = JSON.parse(text.slice(text.indexOf('['), text.lastIndexOf('\n]') + 2));
      assert.equal(
        bindings.some(({ key }) => key.includes('cmd')),
        system === 'macOS',
      );
      const ours = bindings.filter(
        ({ command, when }) =>
          command.startsWith('clipdeck.') && !/focusedView|clipdeck\.(gallery|imageEditor)/.test(when ?? ''),
      );
      assert.ok(ours.length >= 5);
      // A chord hides a binding of its first key alone, so it must stand back wherever that one applies.
      for (const { key, when } of ours.filter(({ key, when }) => key.includes(' ') && when.includes('!terminalFocus')))
        for (const hidden of bindings.filter((other) => other.key === key.split(' ')[0] && other.when !== 'false'))
          assert.ok(
            /\bterminalFocus\b/.test(hidden.when) || when.includes(hidden.when?.replace(' == ', ' != ')),
            JSON.stringify([hidden, when]),
          );
      assert.deepEqual(
        bindings.filter(({ key, command }) => !command.startsWith('clipdeck.') && ours.some((own) => own.key === key)),
        [],
      );
    });
  }
});
