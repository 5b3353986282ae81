// Each feature in src/ui declares its commands, menus, keys and settings in its own contributes.json.
// This joins them. Run as a script, it writes the result to package.json and docs/reference.md.
//
// A contributes.json has VS Code's own shape, with three short forms:
//   settings            the properties of `configuration`
//   palette             on a command: true, false, or the `when` clause under which the palette lists it.
//                       Without it, the palette lists the commands that have no `item`
//   item                on a command or submenu: its place in a miniclip's menu, in the tree and the gallery alike:
//                       { group, when?: a word from traitsOf(), submenu?: its id, inline?: its place on the row }
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = join(fileURLToPath(import.meta.url), '..', '..');
const readJson = (...path) => JSON.parse(readFileSync(join(root, ...path), 'utf8'));

function merge(into, from) {
  for (const [key, value] of Object.entries(from)) {
    if (Array.isArray(value)) into[key] = [...(into[key] ?? []), ...value];
    else into[key] = typeof value === 'object' && key in into ? merge(into[key], value) : value;
  }
  return into;
}

function itemMenus(entry, { group, when = 'miniclip', submenu, inline }) {
  const inTree = `view == clipdeck.history && viewItem =~ /\\b${when}\\b/`;
  const inGallery = `clipdeckTraits =~ /\\b${when}\\b/`;
  if (submenu) return { [submenu]: [{ ...entry, group, when: `${inTree} || ${inGallery}` }] };
  const onRow = inline ? [{ ...entry, group: `inline@${inline}`, when: inTree }] : [];
  return {
    'view/item/context': [{ ...entry, group, when: inTree }, ...onRow],
    'webview/context': [{ ...entry, group, when: inGallery }],
  };
}

/** The Settings editor would sort by name, and so start with what few ever change. */
function inOrder(settings) {
  const first = [
    'history',
    'privacy',
    'paste',
    'hotkey',
    'gallery',
    'save',
    'print',
    'catalog',
    'externalApplications',
  ];
  const rank = ([name]) => [...first, name.split('.')[1]].indexOf(name.split('.')[1]);
  const sorted = Object.entries(settings).sort((a, b) => rank(a) - rank(b));
  return Object.fromEntries(sorted.map(([name, setting], order) => [name, { ...setting, order }]));
}

export function manifest() {
  const features = readdirSync(join(root, 'src', 'ui')).sort();
  const { settings, commands, submenus, menus, ...rest } = features
    .filter((feature) => existsSync(join(root, 'src', 'ui', feature, 'contributes.json')))
    .reduce((all, feature) => merge(all, readJson('src', 'ui', feature, 'contributes.json')), {});
  const contributes = {
    commands: commands.map(({ item, palette = !item, ...command }) => {
      const entry = { command: command.command };
      if (item) merge(menus, itemMenus(entry, item));
      if (palette !== true) merge(menus, { commandPalette: [{ ...entry, when: String(palette) }] });
      return { ...command, category: 'ClipDeck' };
    }),
    submenus: submenus.map(({ item, ...submenu }) => {
      if (item) merge(menus, itemMenus({ submenu: submenu.id }, item));
      return submenu;
    }),
    menus,
    ...rest,
    configuration: { title: 'ClipDeck', properties: inOrder(settings) },
  };
  return { ...readJson('package.json'), contributes };
}

export function reference({ contributes: { commands, keybindings, configuration } }) {
  const keys = (command) =>
    keybindings
      .filter((binding) => binding.command === command && !binding.when?.includes('focusedView'))
      .map(({ key }) => key.replace(/\b[a-z]/g, (letter) => letter.toUpperCase()));
  const settingRow = ([name, { default: value, description, markdownDescription, enum: choices }]) => {
    const oneOf = choices ? ` One of ${choices.map((choice) => `\`${choice}\``).join(', ')}.` : '';
    return `| \`${name}\` | \`${JSON.stringify(value)}\` | ${description ?? markdownDescription}${oneOf} |`;
  };
  return [
    '# Commands and settings',
    '',
    '`npm run manifest` writes this page from the `contributes.json` files in `src/ui`.',
    '',
    '## Commands',
    '',
    'On macOS, Cmd replaces Ctrl, and Ctrl+Cmd+V replaces Shift+Alt+V. A command that acts on miniclips takes an id or a list of ids as its first argument, and asks for one if it gets none.',
    '',
    '| Command | Id | Key |',
    '| --- | --- | --- |',
    ...commands.map(
      ({ command, title }) => `| ${title} | \`${command}\` | ${[...new Set(keys(command))].join(', ')} |`,
    ),
    '',
    '## Settings',
    '',
    '| Setting | Default | Meaning |',
    '| --- | --- | --- |',
    ...Object.entries(configuration.properties).map(settingRow),
    '',
  ].join('\n');
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const result = manifest();
  writeFileSync(join(root, 'package.json'), `${JSON.stringify(result, null, 2)}\n`);
  writeFileSync(join(root, 'docs', 'reference.md'), reference(result));
}
