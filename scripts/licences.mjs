import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** The folders of the packages that these files come from. */
export function packagesOf(paths) {
  const folders = paths.map((path) => /^(?:\(disabled\):)?(.*node_modules\/(?:@[^/]+\/)?[^/]+)/.exec(path)?.[1]);
  return [...new Set(folders)].filter(Boolean).sort();
}

/** The licence texts of the packages in these folders. Throws if one is under the GPL alone. */
export function licences(folders) {
  return folders.map(notice).join(`\n${'-'.repeat(80)}\n\n`);
}

function notice(folder) {
  const {
    name,
    version,
    repository,
    license = 'see below',
  } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  if (/GPL/.test(license) && !/ OR /.test(license))
    throw new Error(`${name} is under ${license}, which ClipDeck does not ship.`);
  const files = readdirSync(folder, { withFileTypes: true }).filter(
    (file) => file.isFile() && /^(licen[sc]e|copying|notice)/i.test(file.name),
  );
  const unnamed = files.length === 0 ? [`The licence's text: https://spdx.org/licenses/${license}.html\n`] : [];
  const address = (repository?.url ?? repository)?.replace(/^git\+/, '');
  return [
    `${name} ${version} (${license})${address ? `\nSource: ${address}` : ''}\n`,
    ...unnamed,
    ...files.map((file) => readFileSync(join(folder, file.name), 'utf8')),
  ].join('\n');
}
