// What a user can do. Each step acts on the real machine, and changes the model by what was acknowledged.
import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { eventually } from '../support/basics';
import { readCatalog, writeCatalog } from './catalogs';
import { GIFTS, marked, nameOf, secret, text } from './contents';

const FAILED = Symbol('failed');
const DISK_FAULT = /disk|too large|EFBIG/i;

/** Anything may fail on a full disk, if it says so. Nothing may fail otherwise. */
function attempt(machine, promise) {
  return promise.catch((error) => (machine.isFull && DISK_FAULT.test(error.message) ? FAILED : Promise.reject(error)));
}

/** The nth of the entries that pass `test`, counting round, with this window's newest first. */
function choose(model, { window, nth }, test = () => true) {
  const order = (entry) => Number(entry.window !== window);
  const entries = model.entries.filter(test).sort((a, b) => order(a) - order(b) || b.age - a.age);
  return entries[nth % entries.length];
}

function forbidSecretsOf(model, { isSecret, needle, sideToken }) {
  if (isSecret) model.forbidden.add(needle);
  if (sideToken) model.forbidden.add(sideToken);
}

const storedIn = (events) => events.find(({ event }) => event === 'stored')?.id;

/** A secret stays in memory unless the user has kept that very secret here. */
function placeFor(machine, model, window, content) {
  return machine.isFull || (content.isSecret && !model.find(window, content, 'disk')) ? 'memory' : 'disk';
}

async function copy(machine, model, step) {
  // A copy that must not be recorded is always new, so that its bytes can be told from any other's.
  const content = !step.content
    ? marked(`password ${model.tick()}`)
    : model.isPaused
      ? text(`copy ${model.tick()} in a pause`)
      : step.content;
  const isWithheld = content.isMarked || model.isPaused;
  if (isWithheld) model.forbidden.add(content.needle);
  forbidSecretsOf(model, content);
  const events = await machine.copy(content);
  const recorders = [...events.keys()].filter((window) => storedIn(events[window]) !== undefined);
  model.current = { content, isWithheld };
  if (isWithheld) {
    model.note(content.isMarked ? 'marked copy' : machine.isFull ? 'paused copy on a full disk' : 'paused copy');
    return assert.deepEqual(recorders, [], `"${content.name}" was recorded`);
  }
  assert.ok(recorders.length > 0, `"${content.name}" was not recorded: ${JSON.stringify(events)}`);
  if (model.recorder !== undefined) assert.deepEqual(recorders, [model.recorder], 'Another window recorded');
  for (const window of recorders) {
    const place = placeFor(machine, model, window, content);
    const { id, masked } = model.put(window, content, place, { id: storedIn(events[window]) });
    model.current.id = id;
    const told = (kind, words) =>
      eventually(() => {
        const isTold = machine.windows[window].events.some(
          ({ event, message }) => event === kind && words.test(message),
        );
        assert.ok(isTold, `The user was not told ${words}`);
      });
    if (place === 'memory' && !masked) await told('fault', /stay in memory/);
    if (place === 'disk' && model.pinnedBytes() > model.limits.maxStoreBytes) {
      await told('warning', /Pinned miniclips fill/);
      model.note('copy beside pins that fill the limit');
    }
    model.note(masked ? 'secret copy' : place === 'memory' ? 'copy on a full disk' : 'copy');
    if (content.sideToken) model.note('secret in a side format');
  }
}

async function focus(machine, model, { window }) {
  const events = await machine.watching(() => machine.windows[window].call('focus'));
  model.recorder = machine.isFull ? undefined : window;
  const id = storedIn(events[window]);
  if (id === undefined) return;
  const { current } = model;
  const original = model.entries.find((entry) => entry.id === current?.id);
  assert.ok(original && !original.masked, `Window ${window} took in a copy that was withheld, secret or deleted`);
  const taken = await machine.windows[window].signatureOf(await machine.windows[window].call('get', id));
  if (taken !== original.content.signature) {
    // The miniclip has been edited, so what is on the clipboard is a copy of its own again.
    current.id = model.put(window, current.content, placeFor(machine, model, window, current.content), { id }).id;
    return;
  }
  assert.ok(!original.isSecret, `Window ${window} took in a twin of a secret`);
  model.twin(window, original, id);
  model.note('focus twin');
}

async function pause(machine, model, { window, on }) {
  await machine.windows[window].call('pause', on);
  model.isPaused = on;
}

async function keep(machine, model, step) {
  const entry = choose(model, step, ({ place }) => place === 'memory');
  if (!entry) return;
  const ids = await attempt(machine, machine.windows[entry.window].call('keep', [entry.id]));
  if (ids === FAILED) return model.note('keep on a full disk');
  model.keep(entry, ids[0]);
  if (model.current?.id === entry.id) model.current.id = ids[0];
  model.note(entry.isSecret ? 'kept secret' : 'keep');
}

async function pin(machine, model, step) {
  const entry = choose(model, step, ({ pinned }) => pinned !== step.on);
  if (!entry) return;
  if ((await attempt(machine, machine.windows[entry.window].call('pin', [entry.id], step.on))) !== FAILED)
    entry.pinned = step.on;
}

async function edit(machine, model, step) {
  const entry = choose(model, step, ({ content }) => content.text);
  if (!entry) return;
  const content = step.toSecret ? secret(20 + model.tick()) : text(`edit ${model.tick()}`);
  forbidSecretsOf(model, content);
  const edited = machine.windows[entry.window].call('setText', entry.id, content.text);
  if (content.isSecret && !entry.isSecret) return assert.rejects(edited, /looks like a secret/);
  if ((await attempt(machine, edited)) === FAILED) return;
  Object.assign(entry, { content, isSecret: entry.masked || content.isSecret });
  if (entry.place === 'disk') model.kept.add(content.needle);
  model.note('edit');
}

async function remove(machine, model, step) {
  const { how } = step;
  const entry = choose(model, step, ({ place }) => how !== 'cli' || place === 'disk');
  if (!entry) return;
  const chosen = how === 'clear' ? model.in(entry.window).filter(({ pinned }) => !pinned) : [entry];
  const gone = model.withTwins(chosen);
  const removal =
    how === 'cli'
      ? machine.cli(entry.window, ['delete', entry.id])
      : machine.windows[entry.window].call(how, how === 'clear' ? {} : [entry.id]);
  if ((await attempt(machine, removal)) === FAILED) {
    // Memory needs no disk, so that part may have gone.
    for (const each of gone.filter(({ place }) => place === 'memory'))
      model.trash.push(Object.assign(each, { mayGo: true }));
    return;
  }
  model.remove(gone);
  model.note(gone.length > chosen.length ? 'deletion with twins' : 'deletion');
  if (how === 'delete' || how === 'clear') return void model.trash.push(...gone);

  const { content } = entry;
  const isHeld = [...model.entries, ...model.trash].some((each) => each.content === content && each.place === 'disk');
  if (isHeld || machine.isFull) return;
  // A window that is just syncing the log holds up its emptying until the next quiet moment.
  await eventually(
    () =>
      assert.ok(!machine.storedBytes().includes(content.needle, 0, 'latin1'), `The bytes of "${content.name}" remain`),
    5000,
  );
  model.note('erased bytes');
}

async function add(machine, model, { window, content }) {
  const printed = await attempt(machine, machine.cli(window, ['add'], content.text));
  forbidSecretsOf(model, content);
  if (printed === FAILED) return;
  model.put(window, content, 'disk', { id: Number(printed) });
  model.kept.add(content.needle);
  model.note('added by the command line');
}

const catalogPath = (machine, name) => join(machine.documents, `${name}.clipdeck`);
const bytesAt = (path) => (existsSync(path) ? readFileSync(path) : undefined);

async function save(machine, model, { window, byCli }) {
  const path = catalogPath(machine, 'saved');
  const before = bytesAt(path);
  const shown = model.in(window).filter(({ place }) => !byCli || place === 'disk');
  const chosen = shown.filter((entry) => entry === shown.find(({ content }) => content === entry.content));
  const shared = chosen.filter(({ isSecret }) => !isSecret);
  const saving = byCli
    ? machine.cli(window, ['export', path])
    : machine.windows[window].finish(
        'exportCatalog',
        chosen.map(({ id }) => id),
        { path, name: 'saved' },
      );
  const isEmptyOverFile = shared.length === 0 && before !== undefined;
  if (isEmptyOverFile) await assert.rejects(saving, /nothing to save/);
  if (isEmptyOverFile || (await attempt(machine, saving)) === FAILED) {
    model.note('refused export');
    return assert.ok(before?.equals(bytesAt(path)) ?? !existsSync(path), 'A failed export changed the file');
  }
  const { items, bytes } = readCatalog(bytesAt(path));
  for (const needle of model.forbidden) assert.ok(!bytes.includes(needle), `The catalog holds "${needle}"`);
  assert.deepEqual(
    items.map(({ signature, pinned }) => [nameOf(signature), pinned]).sort(),
    shared.map(({ content, pinned }) => [content.name, pinned]).sort(),
  );
  model.catalogs.set(
    path,
    shared.map(({ content, pinned }) => ({ content, pinned })),
  );
  model.note(shared.length < chosen.length ? 'export beside a secret' : 'export');
}

async function load(machine, model, { window, byCli, gift }) {
  const path = catalogPath(machine, gift ?? 'saved');
  const items = GIFTS[gift] ?? model.catalogs.get(path);
  if (!items) return;
  if (gift !== undefined) writeCatalog(path, items);
  for (const { content } of items) forbidSecretsOf(model, content);
  const known = (content) =>
    model.find(window, content, 'disk') ?? (byCli ? undefined : model.find(window, content, 'memory'));
  const fresh = items.filter(({ content }) => !known(content));
  const bytes = fresh.reduce((sum, { content }) => sum + content.size, 0);
  const fits = items.filter(({ pinned }) => !pinned).length > model.limits.maxMiniclips ? 'no' : model.fits(bytes);
  const loading = byCli
    ? machine.cli(window, ['import', path])
    : machine.windows[window].finish('importCatalog', { path, name: 'catalog' });
  const result = await attempt(machine, loading).catch((error) => {
    if (fits === 'yes' || !/limit of/.test(error.message)) throw error;
    model.note('refused import');
    return FAILED;
  });
  if (result === FAILED) {
    for (const { content, pinned } of items)
      if (pinned && known(content)?.place === 'memory') known(content).pinned = undefined;
    return;
  }
  assert.notEqual(fits, 'no', 'An import that cannot fit was accepted');
  const age = model.tick();
  for (const { content, pinned } of items.filter((item) => !item.content.isSecret)) {
    const entry = known(content) ?? model.put(window, content, 'disk', { age, pinned });
    entry.pinned ||= pinned;
  }
  model.note('import');
}

async function limit(machine, model, { window, limits }) {
  machine.settings = model.limits = { ...model.limits, ...limits };
  await machine.windows[window].call('configure', model.limits);
}

function disk(machine, _model, { isFull }) {
  machine.limitDisk(isFull);
}

async function restart(machine, model, { window, signal }) {
  await machine.windows[window].end(signal);
  const inMemory = model.in(window).filter(({ place }) => place === 'memory');
  // The user was told that these were in memory only. A window that closes stores them if it can.
  const rescued = signal === 'SIGKILL' || machine.isFull ? [] : inMemory.filter(({ masked }) => !masked);
  const age = model.tick();
  for (const entry of rescued) {
    model.keep(entry);
    model.find(window, entry.content, 'disk').age = age;
    model.note('rescue at close');
  }
  model.remove(inMemory);
  await machine.open(window);
  model.compare(await machine.listings());
  await focus(machine, model, { window });
  model.note(machine.isFull ? 'restart on a full disk' : 'restart');
}

/** Encrypts a plain store, or decrypts an encrypted one. The model has nothing to change. */
async function encryption(machine, model, { window }) {
  const own = machine.windows[window];
  const isWanted = !(await own.call('encryption')).isEncrypted;
  if (machine.isFull) return assert.rejects(own.finish('switchEncryption', isWanted), /Cannot (en|de)crypt/);
  await own.finish('switchEncryption', isWanted);
  model.note(isWanted ? 'encryption' : 'decryption');
}

export const STEPS = { encryption, copy, focus, pause, keep, pin, edit, remove, add, save, load, limit, disk, restart };
