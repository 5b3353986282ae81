import assert from 'node:assert/strict';
import { noise, until } from '../support/basics';
import { EXCEL_FORMATS } from './excel';
import { unicode, WindowsDesktop } from './windows-desktop';

const SHORT_LIST = ['CF_UNICODETEXT', 'Biff12', 'HTML Format'];
const SLOW = 'the application was slow, so it was not asked for more';

/** Office hands these over as COM streams and storages, which OLE turns into memory for a Win32 reader. */
const mediumOf = (name) => (/^Biff/.test(name) ? 'stream' : name === 'Embed Source' ? 'storage' : 'memory');
/** OLE adds these two itself. */
const OFFERED = EXCEL_FORMATS.filter((name) => name !== 'DataObject' && name !== 'Ole Private Data');
const blockedFor = (renders) => Math.round(renders.reduce((sum, { from, to }) => sum + to - from, 0));

describe('An OLE program that offers Excel’s formats and makes each on request', () => {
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

  async function copy(text, renderMs) {
    const formats = OFFERED.map((name) => ({
      name,
      medium: mediumOf(name),
      bytes: name === 'CF_UNICODETEXT' ? unicode(text) : noise(16),
      // For the pictures.
      width: 2,
      height: 2,
      renderMs: renderMs(name),
    }));
    assert.deepEqual(await excel.copyWithOle(formats), [0]);
  }
  const stored = async () => (await watcher.stored(), (await cli.list())[0]);
  const namesOf = (formats) => formats.map(({ name }) => name);

  it('is left alone at first, then asked for a short list with pauses between', async () => {
    await copy('small', () => 0);
    const { id, formats, omitted } = await stored();
    assert.deepEqual(
      (await desktop.names()).filter((name) => EXCEL_FORMATS.includes(name)).toSorted(),
      EXCEL_FORMATS.toSorted(),
    );
    assert.deepEqual(await excel.requests(), SHORT_LIST);
    assert.deepEqual(namesOf(formats).toSorted(), SHORT_LIST.toSorted());
    assert.match(omitted.find(({ name }) => name === 'Rich Text Format').reason, /^Excel stands still/);
    const renders = await excel.send('renders');
    assert.ok(renders[0].from >= 90, JSON.stringify(renders));
    for (const at of [1, 2]) assert.ok(renders[at].from - renders[at - 1].to >= 15, JSON.stringify(renders));
    await cli.run('copy', id);
    assert.deepEqual(
      [await desktop.paste('CF_UNICODETEXT'), await desktop.paste('Biff12')],
      [unicode('small'), noise(16)],
    );
  });

  it('stands still for one format of a large range, which is kept as text', async () => {
    await copy('large', () => 800);
    const { label, omitted } = await stored();
    assert.deepEqual([label, await excel.requests()], ['large', ['CF_UNICODETEXT']]);
    assert.deepEqual(namesOf(omitted.filter(({ reason }) => reason === SLOW)), ['Biff12', 'HTML Format']);

    const byClipDeck = blockedFor(await excel.send('renders'));
    await other.send('pasteAll');
    assert.deepEqual(new Set(await excel.requests()), new Set(OFFERED));
    const byAll = blockedFor(await excel.send('renders'));
    console.log(
      `      It was blocked for ${byClipDeck} ms by ClipDeck, and ${byAll} ms once another program had asked for every format.`,
    );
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

  it('can flush its copy at once, as .NET does, and the copy outlives it', async () => {
    const program = await desktop.peer();
    const formats = [
      { name: 'CF_UNICODETEXT', bytes: unicode('flushed') },
      { name: 'HTML Format', bytes: noise(16) },
    ];
    assert.deepEqual(await program.copyWithOle(formats, { flush: true }), [0, 0]);
    await program.quit();
    const miniclip = await until(async () => (await cli.list()).find(({ label }) => label === 'flushed'));
    // Wine's OLE adds a format that Windows does not have.
    assert.deepEqual(
      namesOf(miniclip.formats).filter((name) => !name.startsWith('Wine ')),
      namesOf(formats),
    );
  });
});
