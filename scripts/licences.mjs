import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const LICENCE_FILE = /^(licen[sc]e|copying|notice|third.party)(?!.*\.([cm]?js|ts|json|map)$)/i;

/** The folders of the packages that these files come from. */
export function packagesOf(paths) {
  const folders = paths.map((path) => /^(?:\(disabled\):)?(.*node_modules\/(?:@[^/]+\/)?[^/]+)/.exec(path)?.[1]);
  return [...new Set(folders)].filter(Boolean).sort();
}

/** The licence texts of the packages in these folders. Throws if one is under the GPL alone, or has no text. */
export function licences(folders) {
  return folders.map(notice).join('\n');
}

function notice(folder) {
  const { name, version, repository, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  if (/GPL/.test(license) && !/ OR /.test(license))
    throw new Error(`${name} is under ${license}, which ClipDeck does not ship.`);
  const texts = licenceFiles(folder).map((path) => `=== ${path}\n\n${readFileSync(join(folder, path), 'utf8')}`);
  // It holds what the package leaves out: its own licence, or those of the code that is built into it.
  const addition = `licences/${name.replace('/', '+')}.txt`;
  if (existsSync(new URL(addition, import.meta.url)))
    texts.push(readFileSync(new URL(addition, import.meta.url), 'utf8'));
  if (texts.length === 0) throw new Error(`${name} has no licence file. Put its licence in scripts/${addition}.`);
  const address = (repository?.url ?? repository)?.replace(/^git\+/, '');
  const title = `${name} ${version} (${license ?? 'see below'})${address ? `\nSource: ${address}` : ''}\n`;
  return ['#'.repeat(80), title, ...texts].join('\n');
}

/** At any depth, since a codec's licence lies beside the codec. */
function licenceFiles(folder) {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    if (entry.name === 'node_modules') return [];
    if (!entry.isDirectory()) return LICENCE_FILE.test(entry.name) ? [entry.name] : [];
    return licenceFiles(join(folder, entry.name)).map((path) => `${entry.name}/${path}`);
  });
}
