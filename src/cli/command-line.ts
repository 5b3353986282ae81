import { parseArgs } from 'node:util';
import { version } from '../../package.json';
import { GLOBAL_FLAGS, UsageError, type Flag, type Invocation, type Verb } from './verb';
import { VERBS } from './verbs';

/** Returns what to run, or the text to print for `--help` and `--version`. */
export function parseCommandLine(args: string[]): ({ verb: Verb } & Omit<Invocation, 'open'>) | string {
  const loosely = (options: typeof GLOBAL_FLAGS) => parseArgs({ args, options, strict: false, tokens: true });
  const [first, second] = loosely(GLOBAL_FLAGS).positionals;
  const name = first === 'help' ? second : first;
  const verb = name !== undefined && Object.hasOwn(VERBS, name) ? VERBS[name] : undefined;
  const options = { ...GLOBAL_FLAGS, ...verb?.flags };
  if (verb?.takesDashedOperands) args = withOperandsLast(args, options);
  const { values, positionals, tokens } = loosely(options);
  if (values.version) return `${version}\n`;
  if (values.help || first === 'help') return help(verb ? [verb] : Object.values(VERBS));

  const hint = verb ? `Usage: clipdeck ${verb.usage}` : 'See clipdeck --help.';
  if (name !== undefined && !verb) throw new UsageError(`There is no verb "${name}". ${hint}`);
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const type = Object.hasOwn(options, token.name) ? options[token.name]!.type : undefined;
    if (!type) throw new UsageError(`There is no flag ${token.rawName}. ${hint}`);
    if (type === 'string' && token.value === undefined) throw new UsageError(`${token.rawName} needs a value. ${hint}`);
    if (type === 'boolean' && token.value !== undefined)
      throw new UsageError(`${token.rawName} takes no value. ${hint}`);
  }
  if (!verb) throw new UsageError(`A verb is missing. ${hint}`);
  const operands = positionals.slice(1);
  if (operands.length < verb.operands[0]) throw new UsageError(`An argument is missing. ${hint}`);
  if (operands.length > verb.operands[1])
    throw new UsageError(`"${operands[verb.operands[1]]}" is one argument too many. ${hint}`);
  return { verb, operands, flags: values as Invocation['flags'] };
}

/** Puts all but the known flags and their values after `--`. */
function withOperandsLast(args: string[], options: Record<string, Flag>): string[] {
  const [flags, operands]: [string[], string[]] = [[], []];
  for (const rest = [...args]; rest.length > 0;) {
    const arg = rest.shift()!;
    const [, name = '', equals] = /^--([^=]+)(=)?/.exec(arg === '-h' ? '--help' : arg) ?? [];
    if (arg === '--') operands.push(...rest.splice(0));
    else if (!Object.hasOwn(options, name)) operands.push(arg);
    else if (options[name]!.type === 'boolean' || equals) flags.push(arg);
    else if (rest.length > 0) flags.push(arg, rest.shift()!);
    else throw new UsageError(`${arg} needs a value.`);
  }
  return [...flags, '--', ...operands];
}

function help(verbs: Verb[]): string {
  return [
    'Usage: clipdeck [--store DIR] [--workspace DIR] VERB',
    'By default it uses the editor’s store, and the workspace that the current folder lies in.',
    '',
    ...verbs.map(({ usage, summary }) => `  ${usage}\n      ${summary}`),
    '',
  ].join('\n');
}
