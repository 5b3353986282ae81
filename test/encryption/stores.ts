// A store with something private in every place that can hold it, and ways to look at its folder.
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { DatabaseSync } from 'node:sqlite';
import { switchEncryption } from '../../src/engine/calls/encryption';
import { openStore } from '../../src/engine/store/open';
import { taskOf } from '../../src/engine/tasks';
import { admitPictureText } from '../../src/history/privacy/admit';
import { parseQuery } from '../../src/history/search/query';
import { digest, noise, scratch } from '../support/basics';
import { Cli } from '../support/cli';
import { samplePng } from '../support/pictures';

/** Every private word in a filled store has this in it. */
export const WORD = 'marmalade';
export const WORKSPACE = `remote://host/${WORD}-project`;
export const task = taskOf(new AbortController().signal);

/** Gives each test of the enclosing suite a key file that does not exist yet, for this process and its children. */
export function withKeyFile() {
  const keys = { path: '' };
  beforeEach(() => void (process.env.CLIPDECK_KEY_FILE = keys.path = join(scratch(), 'key')));
  afterEach(() => delete process.env.CLIPDECK_KEY_FILE);
  return keys;
}

export const cliOn = (store, env = {}, workspace = WORKSPACE) =>
  new Cli({ ...process.env, DISPLAY: undefined, WAYLAND_DISPLAY: undefined, ...env }, store, workspace);

export async function inStore(folder, work, faults = []) {
  const store = openStore(folder, WORKSPACE, ({ message }) => message && faults.push(message));
  try {
    return await work(store);
  } finally {
    store.close();
  }
}

export const switched = (folder, isWanted) => inStore(folder, (store) => switchEncryption(store, isWanted, task));

export const textOf = (text, more = {}) => ({
  system: 'x11',
  formats: [{ name: 'UTF8_STRING', bytes: Buffer.from(text) }],
  ...more,
});

/** Rows grow, shrink and go, so that SQLite rearranges its pages and leaves stale copies in them. */
export function fill({ history, intake, changes, settings, configure }, count = 600) {
  configure({ excludedFiles: [`${WORD}.txt`] });
  history.state.set('print', { destination: { to: 'folder', path: `/${WORD}` } });
  history.state.set('a value that a later version adds', { source: WORD });
  changes.commit(() => {
    for (let index = 0; index < count; index++) {
      const id = intake.add(
        textOf(`${WORD} ${index} `.repeat(1 + ((index * 7) % 23)), { source: `${WORD} ${index % 3}` }),
      );
      if (index % 5 === 0) intake.offerCaption(id - (index % 17), { note: `a ${WORD} note `.repeat(index % 9) });
    }
    for (let id = 3; id < count; id += 7) history.erase(id);
  });
  const rich = intake.add(
    {
      system: 'x11',
      formats: [
        { name: 'UTF8_STRING', bytes: Buffer.from(`${'Ünder the hood '.repeat(2000)} deep${WORD}`) },
        { name: `x/${WORD}`, native: `${WORD}:8`, bytes: Buffer.from(WORD, 'utf16le') },
        { name: 'x/empty', bytes: Buffer.alloc(0) },
      ],
      omissions: [{ name: `x/omitted-${WORD}`, reason: 'it is too large' }],
    },
    { details: { title: `${WORD} title`, pinned: true, origin: { uri: `file:///${WORD}.ts`, range: [0, 0, 1, 0] } } },
  );
  const linked = intake.add(textOf('a linked text'), { details: { link: { uri: `file:///${WORD}.ini`, key: 'k' } } });
  const picture = intake.add({ system: 'x11', formats: [{ name: 'image/png', bytes: samplePng(40, 30) }] });
  history.keepThumbnail(picture, 96, { png: Buffer.from(`${WORD} thumbnail`), width: 40, height: 30, depth: 24 });
  const read = { version: 1, text: `seen${WORD} on screen`, label: `seen${WORD}` };
  history.keepPictureText(picture, admitPictureText(read, history.get(picture), settings()));
  intake.copyToDisk(rich, { workspace: `/home/${WORD}` });
  history.delete([intake.add(textOf(`${WORD} in the trash`))]);
  while (history.upkeep.derive() !== undefined);
  return { rich, linked, picture };
}

export function addLarge({ intake }, count, size) {
  for (let index = 0; index < count; index++)
    intake.add({
      system: 'x11',
      formats: [{ name: 'x/large', bytes: Buffer.concat([noise(size, index), Buffer.from(WORD)]) }],
    });
}

export function found(history, query) {
  const steps = history.search(parseQuery(query), { allWorkspaces: true }, 30);
  for (let step; ;) if ((step = steps.next()).done) return step.value.ids;
}

/** All that can be read from a store. */
export function everything({ history, settings }) {
  const all = { allWorkspaces: true };
  return {
    miniclips: history.list(all).map((miniclip) => ({
      ...miniclip,
      fingerprint: history.fingerprintOf(miniclip.id),
      content: history.formats(miniclip.id).map(({ name, native, bytes }) => [name, native, digest(bytes)]),
      thumbnail: digest(history.thumbnail(miniclip.id, 96)?.png ?? ''),
      read: JSON.stringify(history.pictureText(miniclip.id), ['version', 'text', 'label', 'showsSecret']),
    })),
    found: [`deep${WORD}`, `seen${WORD}`, 'under hood', `in:${WORD}.ts`, '/n.te/'].map((query) =>
      found(history, query).sort(),
    ),
    literal: history.ids({ ...all, search: `${WORD} 41 ` }),
    sources: history.sources(all),
    fromOneSource: history.count({ source: `${WORD} 1` }),
    linked: history.linked().map(({ id }) => id),
    workspaces: history.workspaces(),
    state: [settings(), history.state.get('print')],
  };
}

export const filesOf = (folder) =>
  readdirSync(folder, { recursive: true }).filter((name) => statSync(join(folder, name)).isFile());

/** The files that show a private word, in their name or their bytes, or one of these other values. */
export function leaks(folder, values = []) {
  const forms = [WORD, WORD.toUpperCase(), Buffer.from(WORD, 'utf16le'), ...values];
  for (const lead of ['', 'a', 'ab']) forms.push(Buffer.from(`${lead}${WORD}`).toString('base64').slice(4, -4));
  return filesOf(folder).filter((name) => {
    const bytes = Buffer.concat([Buffer.from(name), readFileSync(join(folder, name))]);
    return forms.some((form) => bytes.includes(form));
  });
}

/** The plain hashes that would confirm a guess at these miniclips. */
export const hashesOf = ({ miniclips }) =>
  miniclips.flatMap(({ fingerprint, content }) => [
    ...(fingerprint.length > 16 ? [fingerprint] : []),
    ...content.map(([, , hex]) => Buffer.from(hex, 'hex')),
  ]);

export const stateOfFiles = (folder) =>
  Object.fromEntries(
    filesOf(folder).map((name) => [
      name,
      createHash('sha256')
        .update(readFileSync(join(folder, name)))
        .digest('hex'),
    ]),
  );

export function sql(folder, statement, ...values) {
  const db = new DatabaseSync(join(folder, 'history.db'), { timeout: 10_000 });
  try {
    return db.prepare(statement).all(...values);
  } finally {
    db.close();
  }
}

/** Flips one bit of a stored value. */
export function alter(folder, table, column, where) {
  const [{ value }] = sql(folder, `SELECT ${column} AS value FROM ${table} WHERE ${where}`);
  value[value.length >> 1] ^= 1;
  sql(folder, `UPDATE ${table} SET ${column} = ? WHERE ${where}`, value);
}

export function damage(folder, offset, length) {
  const path = join(folder, 'history.db');
  writeFileSync(path, readFileSync(path).fill(0x5a, offset, offset + length));
}
