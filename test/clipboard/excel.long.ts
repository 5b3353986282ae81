import assert from 'node:assert/strict';
import { noise } from '../support/basics';
import { EXCEL_FORMATS } from './excel';
import { unicode, WindowsDesktop } from './windows-desktop';

const SHORT_LIST = ['CF_UNICODETEXT', 'Biff12', 'HTML Format'];
const SLOW = 'the application was slow, so it was not asked for more';

describe('A Windows program that offers Excel’s formats and makes each on request', () => {
  let desktop, cli, excel, other, watcher;
  before(async () => {
    desktop = await WindowsDesktop.start();
    cli = desktop.cli();
    [excel, other, watcher] = await Promise.all([desktop.peer(), desktop.peer(), cli.watch()]);
  });
  after(async () => {
    await watcher?.stop();
    await desktop?.stop();
  });

  const copy = (text, renderMs) =>
    excel.copy(
      EXCEL_FORMATS.map((name) => ({
        name,
        bytes: name === 'CF_UNICODETEXT' ? unicode(text) : noise(16),
        renderMs: renderMs(name),
      })),
    );
  const stored = async () => (await watcher.stored(), (await cli.list())[0]);
  const namesOf = (formats) => formats.map(({ name }) => name);

  it('is left alone at first, then asked for a short list with pauses between', async () => {
    await copy('small', () => 0);
    const { formats, omitted } = await stored();
    assert.deepEqual(await excel.requests(), SHORT_LIST);
    assert.deepEqual(namesOf(formats).toSorted(), SHORT_LIST.toSorted());
    assert.match(omitted.find(({ name }) => name === 'Rich Text Format').reason, /^Excel stands still/);
    const renders = await excel.send('renders');
    assert.ok(renders[0].from >= 90, JSON.stringify(renders));
    for (const at of [1, 2]) assert.ok(renders[at].from - renders[at - 1].to >= 15, JSON.stringify(renders));
  });

  it('stands still for one format of a large range, which is kept as text', async () => {
    await copy('large', () => 800);
    const { label, omitted } = await stored();
    assert.deepEqual([label, await excel.requests()], ['large', ['CF_UNICODETEXT']]);
    assert.deepEqual(namesOf(omitted.filter(({ reason }) => reason === SLOW)), ['Biff12', 'HTML Format']);
  });

  it('lets another program open the clipboard between two formats', async () => {
    const excelWindow = await excel.send('window');
    const holding = other.send('holdAfterRender', excelWindow);
    await copy('shared', () => 300);
    await holding;
    const asked = await excel.requests();
    await other.send('call', 'CloseClipboard');
    assert.deepEqual(asked, ['CF_UNICODETEXT']);
    assert.equal((await stored()).label, 'shared');
  });
});
