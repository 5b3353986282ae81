import { isTransformName, TRANSFORM_NAMES } from '../../engine/transforms/registry';
import { write } from '../output';
import { parseId, UsageError, type Verb } from '../verb';

export const get: Verb = {
  usage: 'get ID [--format NAME | --as NAME]',
  summary: `Print the text as UTF-8 or the picture as PNG; with --format, that format’s bytes; with --as, the miniclip as ${TRANSFORM_NAMES.join(', ')}.`,
  flags: { format: { type: 'string' }, as: { type: 'string', choices: TRANSFORM_NAMES } },
  operands: [1, 1],
  async run({ operands, flags, open }) {
    const id = parseId(operands[0]!);
    if (flags.as !== undefined) {
      if (flags.format !== undefined) throw new UsageError('Give --format or --as, not both.');
      if (!isTransformName(flags.as))
        throw new UsageError(`--as takes one of ${TRANSFORM_NAMES.join(', ')}, not "${String(flags.as)}".`);
      return write(await open().calls.transform(id, flags.as));
    }
    const { calls } = open();
    if (flags.format !== undefined) return write(calls.format(id, flags.format as string).bytes);
    const { kind, formats } = calls.get(id);
    if (kind === 'picture') return write(await calls.toFile(id, 'png'));
    const content = calls.text(id) ?? (formats.length === 1 ? calls.format(id, formats[0]!.name).bytes : undefined);
    if (content === undefined) {
      throw new Error(
        `Miniclip ${id} holds no text or picture. Name one of its formats with --format: ${formats.map(({ name }) => name).join(', ')}`,
      );
    }
    await write(content);
  },
};
