import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratch, sleep, until } from '../support/basics';
import { Cli } from '../support/cli';
import { X11Desktop } from '../support/x11';
import { rendered, shown } from './shown';

const PROSE = `<h1>Packing</h1>
<p>Take <b>two</b> <i>light <b>warm</b></i> coats, <s>no</s> <code>a_b*c</code>, 10<sup>6</sup> pegs and
<a href="https://example.com/map">the map</a>.</p>
<p>1. Not a list, *not* &lt;b&gt;bold&lt;/b&gt;<br># nor a heading</p>
<ul><li>Tent<ul><li>Pegs</li><li>Poles</li></ul></li><li>Stove</li></ul>
<h2>Steps</h2>
<ol start="3"><li>Walk</li><li>Rest</li></ol>
<blockquote><p>Go early.</p></blockquote>
<pre># total\ndef add(*a):\n\n    return a[0]</pre>`;
const table = (rows) => `<table border=1><tr><th>Land</th><th>Peak</th><th>Note</th></tr>${rows}</table>`;
const MERGED = table(
  '<tr><td rowspan=2>CH</td><td>Dom</td><td>a|b</td></tr><tr><td><b>Eiger</b></td><td>x<br>y</td></tr>',
);
const UNMERGED = table(
  '<tr><td>CH</td><td>Dom</td><td>a|b</td></tr><tr><td></td><td><b>Eiger</b></td><td>x<br>y</td></tr>',
);
const END = '<p>End</p>';

/** Makes a document of the page first, since opening HTML raises a dialog in Calc. */
const office = (filter, extension) => (file, home) => {
  const words = ['--headless', `--infilter=${filter}`, '--convert-to', extension, '--outdir', home, file];
  execFileSync('soffice', words, { env: { ...process.env, HOME: home }, stdio: 'ignore' });
  return ['soffice', '--norestore', '--nologo', file.replace(/html$/, extension)];
};
/** Debian and Ubuntu name Firefox differently, so it is not among the packages that the tests install. */
const FIREFOX = ['firefox-esr', 'firefox'].find((name) => spawnSync('which', [name]).status === 0);
const PROGRAMS = {
  Chromium: {
    command: (file, home) => [
      'chromium',
      '--no-sandbox',
      '--no-first-run',
      '--disable-gpu',
      '--disable-background-networking',
      `--user-data-dir=${home}/profile`,
      `--app=file://${file}`,
    ],
  },
  Firefox: { command: (file, home) => [FIREFOX, '--offline', '--no-remote', '--profile', home, '--kiosk', file] },
  'LibreOffice Writer': { command: office('HTML (StarWriter)', 'odt') },
  'LibreOffice Calc': { command: office('HTML (StarCalc)', 'ods'), onlyCells: true },
};
/** Without these, Firefox opens its welcome page over the document. */
const FIREFOX_SETTINGS = {
  'browser.aboutwelcome.enabled': false,
  'browser.preonboarding.enabled': false,
  'datareporting.policy.dataSubmissionEnabled': false,
  'browser.startup.homepage_override.mstone': 'ignore',
};

describe('Markdown from a copy in a real program', function () {
  this.timeout(240_000);
  let desktop;
  beforeEach(async () => (desktop = await X11Desktop.start()));
  afterEach(() => desktop.stop());

  for (const [name, { command, onlyCells }] of Object.entries(PROGRAMS))
    it(`shows what ${name} showed`, async function () {
      if (name === 'Firefox' && !FIREFOX) {
        this.test.title += ' (SKIPPED: Firefox is not installed)';
        this.skip();
      }
      const home = scratch();
      const file = join(home, 'packing.html');
      const [page, expected] = [MERGED, UNMERGED].map((cells) => (onlyCells ? cells : PROSE + cells + END));
      writeFileSync(
        file,
        `<!doctype html><html><head><meta charset="utf-8"><title>packing</title></head><body>${page}`,
      );
      const settings = Object.entries(FIREFOX_SETTINGS).map(
        ([key, value]) => `user_pref("${key}", ${JSON.stringify(value)});`,
      );
      writeFileSync(join(home, 'user.js'), settings.join('\n'));

      const cli = new Cli(desktop.env);
      const watcher = await cli.watch();
      const env = { ...desktop.env, HOME: home, SAL_USE_VCLPLUGIN: 'gen' };
      const [program, ...args] = command(file, home);
      desktop.launch(program, args, { env, stdio: 'ignore' });
      const xdotool = (...words) => String(execFileSync('xdotool', words, { env })).trim();
      const window = await until(() => xdotool('search', '--onlyvisible', '--name', 'packing').split('\n')[0], 120_000);
      const select = onlyCells ? ['Escape', 'ctrl+Home', 'ctrl+shift+End'] : ['ctrl+a'];
      // A program ignores keys while it starts, so they are pressed until a copy arrives.
      const { id } = await until(async () => {
        xdotool('mousemove', '--window', window, '200', '300', 'windowfocus', window);
        xdotool('key', '--delay', '200', ...select, 'ctrl+c');
        await sleep(2000);
        return (await cli.list('--search', 'Eiger'))[0];
      }, 90_000);
      await watcher.stop();

      const markdown = String(await cli.run('get', id, '--as', 'markdown'));
      assert.deepEqual(
        shown(rendered(markdown)),
        shown(expected.replace('<pre>', '<pre><code>').replace('</pre>', '</code></pre>')),
      );
    });
});
