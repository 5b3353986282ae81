import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { traitsOf } from '../src/engine/presentation';
import { KINDS } from '../src/history/miniclip';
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

  /** The commands in the palette while the context keys in `set` are true, and no others. */
  const inPalette = (set) => {
    const { commands, menus } = manifest.contributes;
    const holds = (when) =>
      when
        .split(' || ')
        .some((all) => all.split(' && ').every((key) => set.includes(key.replace('!', '')) !== key.startsWith('!')));
    const hidden = menus.commandPalette.filter(({ when }) => !holds(when)).map(({ command }) => command);
    return commands.map(({ command }) => command).filter((command) => !hidden.includes(command));
  };

  it('lists at most 35 commands in the palette while nothing is selected', () => {
    const listed = inPalette(['editorIsOpen', 'editorFocus', 'editorTextFocus']);
    assert.ok(
      listed.includes('clipdeck.pick') && listed.includes('clipdeck.pause') && !listed.includes('clipdeck.resume'),
    );
    assert.ok(listed.length <= 35, `${listed.length}: ${listed.join(' ')}`);
  });

  it('has a menu or a key for each command that the palette never lists', () => {
    const { commandPalette, ...menus } = manifest.contributes.menus;
    const reached = [...Object.values(menus).flat(), ...manifest.contributes.keybindings].map(({ command }) => command);
    // Paste Special lists these.
    reached.push('clipdeck.pasteAsPlainText', 'clipdeck.pasteAsCodeBlock', 'clipdeck.pasteAsJsonString');
    assert.deepEqual(
      commandPalette.filter(({ command, when }) => when === 'false' && !reached.includes(command)),
      [],
    );
  });

  it('has at most 12 entries at the top of a menu, for any miniclip', () => {
    const facts = {
      kind: KINDS,
      picture: [undefined, 'image/png'],
      pinned: [false, true],
      keptIn: ['disk', 'memory', 'catalog'],
      masked: [false, true],
      origin: [undefined, {}],
      link: [undefined, {}, { embedded: true }],
    };
    const miniclips = Object.entries(facts).reduce(
      (all, [name, values]) => all.flatMap((each) => values.map((value) => ({ ...each, [name]: value }))),
      [{}],
    );
    const menus = Object.entries(manifest.contributes.menus).filter(([menu]) => menu.includes('/'));
    for (const traits of new Set(miniclips.map(traitsOf))) {
      for (const [menu, entries] of menus) {
        const shown = entries.filter(({ group = '', when = '' }) => {
          const [, trait] = /(?:viewItem|clipdeckTraits) (?:=~ \/\\b|== )(\w+)/.exec(when) ?? [];
          const isButton = /^inline/.test(group) || (menu.endsWith('/title') && /^navigation/.test(group));
          return !isButton && (!trait || traits.split(' ').includes(trait));
        });
        assert.ok(shown.length <= 12, `${menu} has ${shown.length} entries for: ${traits}`);
        if (menu.endsWith('item/context')) assert.ok(shown.length >= 4);
      }
    }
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
