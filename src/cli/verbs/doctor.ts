import { messageOf } from '../../engine/rpc';
import { chosenBackend } from '../locations';
import { write } from '../output';
import type { Verb } from '../verb';

export const doctor: Verb = {
  usage: 'doctor [--self-test]',
  summary:
    'Report the clipboard back end and its health, without any clipboard content. --self-test copies, records and restores a sample, and puts your clipboard back.',
  flags: { 'self-test': { type: 'boolean' } },
  operands: [0, 0],
  needsNoKey: true,
  async run({ open, flags }) {
    const { engine, calls } = open();
    await engine.connection
      .open({ backend: chosenBackend(), record: false })
      .catch((error) => (engine.connection.trouble = messageOf(error)));
    const selfTest = flags['self-test'] === true;
    // The test ends by itself within seconds. Cut short, it would leave its sample in place of the user's copy.
    if (selfTest) for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => undefined);
    const { text, problem } = await calls.diagnose({ selfTest });
    await write(text);
    if (problem) throw new Error(problem);
  },
};
