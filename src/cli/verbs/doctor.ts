import { messageOf } from '../../engine/rpc';
import { chosenBackend } from '../locations';
import { write } from '../output';
import type { Verb } from '../verb';

export const doctor: Verb = {
  usage: 'doctor',
  summary: 'Report the clipboard back end and its health, without any clipboard content.',
  operands: [0, 0],
  async run({ open }) {
    const { engine, calls } = open();
    await engine.connection
      .open({ backend: chosenBackend(), record: false })
      .catch((error) => (engine.connection.trouble = messageOf(error)));
    const { text, problem } = await calls.diagnose();
    await write(text);
    if (problem) throw new Error(problem);
  },
};
