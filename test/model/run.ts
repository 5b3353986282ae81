// Plays stories on the real machine and on the model, and compares the two after every step.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import fc from 'fast-check';
import { ROOT } from '../support/basics';
import { Machine, WINDOWS } from './machine';
import { Model } from './model';
import { STEPS } from './steps';
import { stories, withSwitches } from './stories';

const ENGINE = join(ROOT, 'dist', 'engine.js');

const print = ({ do: name, content, ...fields }) => `${name} ${content?.name ?? ''} ${JSON.stringify(fields)}`;

function assertNothingForbidden(machine, { forbidden, kept }) {
  const bytes = machine.storedBytes();
  for (const needle of forbidden) {
    // The search index holds text in lower case.
    const isThere = bytes.includes(needle) || bytes.includes(needle.toLowerCase());
    assert.ok(!isThere || kept.has(needle), `The store's folder holds "${needle}"`);
  }
}

/** Plays one story on a new store. A failure lists the steps up to it. */
export async function play(desktop, story, { engine = ENGINE, cases = {} } = {}) {
  const model = new Model(cases);
  const machine = new Machine(desktop, engine, model.limits);
  const played = [];
  try {
    await Promise.all(WINDOWS.map((window) => machine.open(window)));
    for (const step of [{ do: 'focus', window: 0 }, ...story]) {
      played.push(print(step));
      await STEPS[step.do](machine, model, step);
      assertNothingForbidden(machine, model);
      model.compare(await machine.listings());
      model.note('step');
    }
  } catch (error) {
    throw new Error(`${error.message}\nafter these steps:\n  ${played.join('\n  ')}`, { cause: error });
  } finally {
    await machine.close();
  }
}

/** Plays random stories, and resolves with how often each case came up. */
export async function playRandom(desktop, { seed, runs, episodes, engine = ENGINE, switches = false }) {
  const cases = {};
  const property = fc.asyncProperty(stories(episodes).map(switches ? withSwitches : (story) => story), (story) =>
    play(desktop, story, { engine, cases }),
  );
  // Every try starts several processes, so shrinking would take far longer than reading the steps.
  const { failed, errorInstance, numRuns } = await fc.check(property, { seed, numRuns: runs, endOnFailure: true });
  if (failed)
    throw new Error(`Story ${numRuns} of seed ${seed}: ${errorInstance.message}`, { cause: errorInstance.cause });
  return cases;
}
