import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './support/basics';

describe('The manifest', () => {
  const read = (path) => readFileSync(join(ROOT, path), 'utf8');
  let script, manifest;
  before(async () => {
    script = await import('../scripts/manifest.mjs');
    manifest = script.manifest();
  });

  it('is what `npm run manifest` writes, and so is the reference page', () => {
    assert.deepEqual(JSON.parse(read('package.json')), manifest);
    assert.equal(read('docs/reference.md'), script.reference(manifest));
  });

  it('puts only declared commands in menus', () => {
    const declared = manifest.contributes.commands.map(({ command }) => command);
    const used = Object.values(manifest.contributes.menus)
      .flat()
      .flatMap(({ command }) => command ?? []);
    assert.deepEqual(
      used.filter((command) => !declared.includes(command)),
      [],
    );
  });

  it('never binds copy, cut or paste', () => {
    const keys = manifest.contributes.keybindings.flatMap(({ key, mac }) => [key, mac]);
    assert.deepEqual(
      keys.filter((key) => /^(ctrl|cmd)\+((shift|alt)\+)?[cxv]$/.test(key)),
      [],
    );
  });

  it('lets a workspace or a remote machine set only what cannot weaken privacy', () => {
    // Every scope but `application` takes a value from a workspace, a remote machine or a dev container.
    const settings = Object.entries(manifest.contributes.configuration.properties);
    assert.deepEqual(settings.flatMap(([name, { scope }]) => (scope === 'application' ? [] : name)).sort(), [
      'clipdeck.catalog.autoSaveMinutes',
      'clipdeck.gallery.closeAfterSave',
      'clipdeck.paste.inPasteAs',
      'clipdeck.paste.pictureName',
      'clipdeck.save.pictureFormat',
    ]);
  });

  it('runs beside the user’s clipboard', () => {
    assert.deepEqual(manifest.extensionKind, ['ui', 'workspace']);
  });
});
