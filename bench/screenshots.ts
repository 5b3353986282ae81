// Screenshots of code, terminals and dialogs, as Chromium draws them, with their true text.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { noise, ROOT } from '../test/support/basics';

/** The reader's thresholds were set on the first group alone. */
export const FONTS = {
  tuning: { fixed: ['DejaVu Sans Mono', 'Liberation Mono'], plain: ['DejaVu Sans', 'Liberation Sans'] },
  heldOut: {
    fixed: ['JetBrains Mono', 'Fira Code', 'Hack', 'Inconsolata'],
    plain: ['Open Sans', 'Cantarell', 'Inter'],
  },
};

/** VS Code's default colours. */
const THEMES = {
  dark: { back: '#1f1f1f', text: '#cccccc', bar: '#313131', colours: ['#6a9955', '#ce9178', '#569cd6', '#dcdcaa'] },
  light: { back: '#ffffff', text: '#3b3b3b', bar: '#e5e5e5', colours: ['#008000', '#a31515', '#0000ff', '#795e26'] },
};
const TOKENS =
  /(\/\/.*|\/?\*.*|#.*)|('[^'\n]*'|"[^"\n]*")|\b(const|function|return|if|for|var|let|def|import|root|Version)\b|(\w+(?=\())/g;
const SOURCES = [
  'node_modules/mocha/lib/runner.js',
  'node_modules/eslint/lib/linter/linter.js',
  'node_modules/pngjs/lib/parser.js',
  'node_modules/preact/src/component.js',
  'node_modules/picomatch/lib/scan.js',
];
const COMMANDS = [
  'ls -l /etc/fonts /etc/apt',
  'dpkg -s make',
  'git help',
  'tar --help',
  'cat /etc/os-release /etc/passwd',
];

const escaped = (text) => text.replaceAll('&', '&amp;').replaceAll('<', '&#60;');
const rows = (text, first, count) =>
  text
    .replaceAll('\t', '    ')
    .split('\n')
    .slice(first, first + count)
    .map((row) => row.slice(0, 96).trimEnd())
    .join('\n');

function coloured(text, { colours }) {
  let [html, done] = ['', 0];
  for (const match of text.matchAll(TOKENS)) {
    const colour = colours[match.slice(1).findIndex(Boolean)];
    html += `${escaped(text.slice(done, match.index))}<span style="color:${colour}">${escaped(match[0])}</span>`;
    done = match.index + match[0].length;
  }
  return html + escaped(text.slice(done));
}

const KINDS = {
  code(index, theme) {
    const source = readFileSync(join(ROOT, SOURCES[index % SOURCES.length]), 'utf8');
    return `<div style="white-space:pre;line-height:1.36">${coloured(rows(source, 60 + 19 * index, 18), theme)}</div>`;
  },
  terminal(index, theme) {
    const command = COMMANDS[index % COMMANDS.length];
    const output = execFileSync('sh', ['-c', command], { encoding: 'utf8' });
    return `<div style="white-space:pre;line-height:1.2">${coloured(rows(`$ ${command}\n${output}`, 0, 14), theme)}</div>`;
  },
  dialog(index, theme) {
    const settings = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8')).contributes.configuration.properties;
    const sentences = Object.values(settings).flatMap(({ description }) => description ?? []);
    const [title, body, choice, field] = [0, 1, 2, 3].map((at) =>
      escaped(sentences[(4 * index + at) % sentences.length]),
    );
    const button = (label, style) =>
      `<span style="padding:5px 14px;border-radius:3px;margin-left:8px;${style}">${label}</span>`;
    return `<div style="width:520px;border:1px solid #888;line-height:1.4">
      <div style="background:${theme.bar};padding:6px 12px">Confirm the changed settings</div>
      <div style="padding:4px 20px 20px"><h3>${title}</h3><p>${body}</p><p><input type="checkbox" checked> ${choice}</p>
      <p style="border:1px solid #888;padding:4px 8px">${field.slice(0, 50)}</p>
      <div style="text-align:right">${button('Discard', `background:${theme.bar}`)} ${button('Cancel', 'border:1px solid #888')}
      ${button('Save Changes', 'background:#0078d4;color:white')}</div></div></div>`;
  },
};

/** Draws each case in turn at 14, 12 and 13 pixels, and every fifth at twice the resolution. */
async function photograph(cases) {
  const installed = execFileSync('fc-list', [':', 'family'], { encoding: 'utf8' });
  const missing = cases.find(({ font }) => !installed.includes(font));
  if (missing) throw new Error(`The font ${missing.font} is not installed.`);
  const executablePath = process.env.CHROMIUM ?? execFileSync('which', ['chromium'], { encoding: 'utf8' }).trim();
  const browser = await chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-background-networking'] });
  const pages = await Promise.all([1, 2].map((deviceScaleFactor) => browser.newPage({ deviceScaleFactor })));
  const shots = [];
  for (const { index, html, ...shot } of cases) {
    const [{ back, text }, size, scale] = [THEMES[shot.theme], [14, 12, 13][index % 3], index % 5 === 3 ? 2 : 1];
    const page = pages[scale - 1];
    const style = `width:max-content;padding:12px;font:${size}px '${shot.font}';background:${back};color:${text}`;
    await page.setContent(`<body style="margin:0"><main style="${style}">${html}</main>`);
    const [main, marked] = [page.locator('main'), page.locator('#secret')];
    const bounds = (await marked.count()) > 0 ? await marked.boundingBox() : {};
    const box = Object.fromEntries(Object.entries(bounds).map(([key, value]) => [key, value * scale]));
    shots.push({ ...shot, box, png: await main.screenshot(), text: await main.innerText() });
  }
  await browser.close();
  return shots;
}

export function screenshots({ fixed, plain }) {
  return photograph(
    Object.entries(KINDS).flatMap(([kind, draw]) =>
      (kind === 'dialog' ? plain : fixed)
        .flatMap((font) => Object.keys(THEMES).map((theme) => ({ kind, font, theme })))
        .map((each, index) => ({ ...each, index, html: draw(index, THEMES[each.theme]) })),
    ),
  );
}

/** One line each, with a made-up secret whose place is `box`. */
export function secretShots({ fixed, plain }) {
  const shapes = (random) => [
    ['export GITHUB_TOKEN=', `ghp_${random(36)}`, ''],
    ['//registry/:_authToken=', `npm_${random(36)}`, ''],
    [
      'aws_access_key_id = ',
      `AKIA${random(16)
        .toUpperCase()
        .replace(/[0189]/g, 'Q')}`,
      '',
    ],
    ['const stripe = connect("', ['sk', 'live', random(24)].join('_'), '");'],
    ['maps: ', `AIza${random(35)}`, ''],
    ['slack ', ['xoxb', '123456789012', '210987654321', random(24)].join('-'), ' # bot'],
    ['postgres://shop:', random(14), '@db.shop.invalid/orders'],
    ['Server=db1;User Id=shop;Password=', random(14), ';'],
  ];
  const cases = [...fixed, plain[0]].flatMap((font, at) =>
    shapes((count) =>
      noise(2 * count, 100 * at + count)
        .toString('base64')
        .replace(/\W/g, '')
        .slice(0, count),
    ).map(([before, secret, after]) => ({
      font,
      html: `${escaped(before)}<span id="secret">${secret}</span>${after}`,
    })),
  );
  return photograph(
    cases.map((each, index) => ({ ...each, index, theme: Object.keys(THEMES)[(index + (index >> 3)) % 2] })),
  );
}

/** How many of the true words of three letters or more were read, in any case, each as often as it stands there. */
export function recall(truth, read) {
  const wordsOf = (text) => text.toLowerCase().match(/[a-z]{3,}/g) ?? [];
  const left = wordsOf(read);
  const missed = wordsOf(truth).filter((word) => !left.includes(word) || !left.splice(left.indexOf(word), 1));
  return { words: wordsOf(truth).length, missed };
}
