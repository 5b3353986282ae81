import assert from 'node:assert/strict';
import { ReadError } from '../../src/clipboard/clipboard';
import { millisecondsToWait, planFor, restorable } from '../../src/clipboard/plan';
import { readOffer } from '../../src/clipboard/snapshot';
import { fingerprintOf } from '../../src/engine/fingerprint';
import { EXCEL_FORMATS } from './excel';

const format = (name, text = name) => ({ name, bytes: Buffer.from(text) });
const namesOf = (list) => list.map(({ name }) => name);

describe('What is known about programs', () => {
  it('leaves an ordinary program every format, at full speed', () => {
    const copies = {
      x11: ['UTF8_STRING', 'text/html', 'image/png', 'image/jpeg', 'image/bmp', 'Link'],
      wayland: ['text/plain', 'image/png', 'image/svg+xml', 'DataObject'],
      windows: ['CF_UNICODETEXT', 'Rich Text Format', 'Csv', 'PNG', 'Link Source', 'DELETE'],
      macos: ['public.utf8-plain-text', 'com.adobe.pdf', 'dyn.ah62d4', 'public.file-url', 'public.file-url #2'],
    };
    for (const [system, names] of Object.entries(copies)) assert.deepEqual(planFor(system, names, 'editor'), { names });
  });

  it('asks Excel for three formats, and lists the others but for pictures and handles', () => {
    const { names, omissions } = planFor('windows', EXCEL_FORMATS, 'EXCEL');
    assert.deepEqual(names, ['Biff12', 'HTML Format', 'CF_UNICODETEXT']);
    assert.deepEqual(
      EXCEL_FORMATS.filter((name) => ![...names, ...namesOf(omissions)].includes(name)),
      ['DataObject', 'CF_ENHMETAFILE', 'CF_METAFILEPICT', 'CF_BITMAP', 'Ole Private Data'],
    );
  });

  it('keeps the picture of an Office copy that has no text', () => {
    const names = ['Embed Source', 'PNG', 'CF_ENHMETAFILE'];
    assert.deepEqual(planFor('windows', names, 'EXCEL'), { names });
  });

  for (const program of ['WINWORD', 'OUTLOOK'])
    it(`lists the links that would make ${program} change the document`, () => {
      const { names, omissions } = planFor('windows', ['HTML Format', 'Link Source', 'ObjectLink'], program);
      assert.deepEqual([names, namesOf(omissions)], [['HTML Format'], ['Link Source', 'ObjectLink']]);
    });

  it('waits for OLE programs only, and longest for those with documents', () => {
    const copies = [['CF_UNICODETEXT'], ['DataObject'], EXCEL_FORMATS];
    assert.deepEqual(
      copies.map((names) => millisecondsToWait('windows', (name) => names.includes(name))),
      [0, 15, 100],
    );
  });

  for (const system of ['x11', 'wayland'])
    it(`neither reads, restores nor compares portal keys and Klipper’s marker on ${system}`, () => {
      const keys = ['application/vnd.portal.filetransfer', 'application/vnd.portal.files'];
      const marker = 'application/x-kde-onlyReplaceEmpty';
      assert.deepEqual(planFor(system, ['text/uri-list', ...keys]), { names: ['text/uri-list'] });
      assert.deepEqual(planFor(system, ['text/plain', marker]), {
        names: ['text/plain'],
        mayRepeat: true,
        isRefill: true,
      });
      const content = [format('text/uri-list', 'file:///a')];
      const stored = [...content, ...[...keys, marker].map((name) => format(name))];
      assert.deepEqual(restorable(system, stored), content);
      assert.equal(fingerprintOf(stored), fingerprintOf(content));
    });

  it('asks a paced owner for nothing after a slow answer, even a failed one, and says why', async () => {
    const asked = [];
    const offer = {
      names: ['Biff12', 'CF_UNICODETEXT'],
      omissions: [{ name: 'Csv', reason: 'costly' }],
      pace: { gapMs: 0, slowMs: 0, reason: 'slow' },
      read: (name) => (asked.push(name), Promise.reject(new ReadError('silent'))),
    };
    const { omissions } = await readOffer(offer, { maxFormatBytes: 99, maxMiniclipBytes: 99, ownerTimeoutMs: 99 });
    assert.deepEqual(asked, ['CF_UNICODETEXT']);
    assert.deepEqual(
      omissions.map(({ reason }) => reason),
      ['slow', 'the application did not answer in time', 'costly'],
    );
  });
});
