import { chosenBackend } from '../locations';
import { idleCollection } from '../../engine/idle-collection';
import { complain } from '../output';
import type { Verb } from '../verb';

export const watch: Verb = {
  usage: 'watch [--hotkey KEYS] [--no-index]',
  summary:
    'Record until stopped, and print a JSON line for each copy. KEYS, such as ctrl+alt+shift+v, cycle from any application. With --no-index, the text in pictures is not read.',
  flags: { hotkey: { type: 'string' }, 'no-index': { type: 'boolean' } },
  operands: [0, 0],
  records: true,
  async run({ open, flags }) {
    const print = (event: object): void => void process.stdout.write(`${JSON.stringify(event)}\n`);
    const collectWhenIdle = idleCollection();
    const { engine } = open((event) => {
      collectWhenIdle();
      if ('message' in event) complain(event.message);
      else if (event.event !== 'changed') print(event);
    });
    const stopped = new Promise((resolve) => {
      for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.once(signal, resolve);
      process.stdout.once('error', resolve);
    });
    engine.intake.loadRules();
    const ready = (): void => print({ event: 'ready', backend: engine.connection.need().backend });
    await engine.connection.open({ backend: chosenBackend(), record: true, onBack: ready });
    engine.connection.recorder!.takeFocus();
    engine.history.markOpened();
    engine.changes.follow();
    if (!flags['no-index']) engine.backlog.follow();
    if (flags.hotkey !== undefined) await engine.hotkey.set(flags.hotkey as string, {}, true);
    ready();
    await stopped;
  },
};
