import { writeFile } from 'node:fs/promises';
import { createReadStream } from 'node:fs';
import { basename } from 'node:path';
import { convertFile, type ConvertRequest } from '../../engine/files/convert';
import { readAtMost, replaceFile } from '../../engine/files/disk';
import { LETTERING, TEXT_TYPE, typeOfExtension, type FileType } from '../../engine/files/file-types';
import {
  faultOf,
  PICTURE_TYPES,
  typeForExtension,
  type Edit,
  type OptionSpec,
  type OptionValue,
} from '../../engine/files/flags';
import { extensionOf } from '../../engine/files/open';
import { redactedText, redactFile } from '../../engine/reading/redact-file';
import { MEGABYTE } from '../../engine/settings';
import { PictureWorker } from '../../engine/worker/client';
import { fileError } from '../../engine/files/errors';
import { complain, write } from '../output';
import { UsageError, type Flag, type Invocation, type Verb } from '../verb';

type Flags = Invocation['flags'];

/** A picture at the pixel limit, uncompressed. */
const MOST_BYTES = 640 * MEGABYTE;
/** The reader bounds its own processor time, which takes longer on a busy machine. */
const READING_MILLISECONDS = 600_000;

/** In the order in which they are applied. */
const EDITS: Record<string, { form: string; pattern: RegExp; edit(...parts: string[]): Edit }> = {
  crop: {
    form: 'X,Y,W,H',
    pattern: /^(\d+),(\d+),(0*[1-9]\d*),(0*[1-9]\d*)$/,
    edit: (x, y, width, height) => ({ kind: 'crop', x: +x!, y: +y!, width: +width!, height: +height! }),
  },
  flip: { form: 'x|y', pattern: /^([xy])$/, edit: (axis) => ({ kind: 'flip', axis: axis as 'x' | 'y' }) },
  rotate: {
    form: '90|180|270',
    pattern: /^(90|180|270)$/,
    edit: (degrees) => ({ kind: 'rotate', degrees: +degrees! as 90 | 180 | 270 }),
  },
  resize: {
    form: 'WxH',
    pattern: /^(0*[1-9]\d*)x(0*[1-9]\d*)$/,
    edit: (width, height) => ({ kind: 'resize', width: +width!, height: +height! }),
  },
};

const FLAG_NAMES: Record<string, string> = { encoding: 'to-encoding', lineEndings: 'line-endings', size: 'font-size' };
const flagOf = ({ key }: OptionSpec<string>): string => FLAG_NAMES[key] ?? key;

/** Every option of every file type is a flag. */
const OPTIONS = new Map(
  [...PICTURE_TYPES.toReversed(), TEXT_TYPE, LETTERING].flatMap(({ options }: FileType) =>
    options.map((option) => [flagOf(option), option] as const),
  ),
);
const FORMS: Record<string, string | undefined> = {
  'redact-secrets': undefined,
  ...Object.fromEntries(Object.entries(EDITS).map(([name, { form }]) => [name, form])),
  invert: undefined,
  ...Object.fromEntries([...OPTIONS].map(([name, option]) => [name, formOf(option)])),
  'from-encoding': 'NAME',
  substitute: undefined,
};

export const convert: Verb = {
  usage: `convert IN OUT ${Object.entries(FORMS)
    .map(([name, form]) => `[--${name}${form ? ` ${form}` : ''}]`)
    .join(' ')}`,
  summary: 'Write a file in the format that OUT’s extension names. The edits apply in the order shown.',
  flags: Object.fromEntries(
    Object.entries(FORMS).map(([name, form]): [string, Flag] => [name, { type: form ? 'string' : 'boolean' }]),
  ),
  operands: [2, 2],
  async run({ operands, flags }) {
    const [input, output] = operands as [string, string];
    const request = requestOf(flags, extensionOf(output));
    const redacts = flags['redact-secrets'] === true;
    const worker = new PictureWorker(undefined, redacts ? { timeoutMs: READING_MILLISECONDS } : {});
    const converted = async (bytes: Uint8Array) => {
      if (!redacts) return { file: await convertFile(bytes, basename(input), request, worker) };
      const { png, findings, warning } = await redactFile(bytes, basename(input), worker);
      return { file: { ...(await convertFile(png, 'redacted.png', request, worker)), warning }, findings };
    };
    const { file, findings } = await readAtMost(
      input === '-' ? process.stdin : createReadStream(input),
      MOST_BYTES,
      'one file',
    )
      .then(converted)
      .catch((error: unknown) => Promise.reject(fileError(input, error)));
    if (file.lost && !flags.substitute) {
      throw new Error(
        `${input}: ${String(flags['to-encoding'])} cannot hold ${file.lost}. With --substitute, each becomes a question mark.`,
      );
    }
    await replaceFile(output, (draft) => writeFile(draft, file.bytes)).catch((error: unknown) =>
      Promise.reject(fileError(output, error)),
    );
    if (file.warning) complain(`${input}: ${file.warning}.`);
    if (findings) await write(`${redactedText(findings)}\n`);
  },
};

function formOf(option: OptionSpec<string>): string | undefined {
  if (option.type !== 'choice') return { boolean: undefined, number: 'N', colour: 'RRGGBB', text: 'NAME' }[option.type];
  return option.choices.flatMap(({ value }) => (value === 'auto' ? [] : [value])).join('|');
}

function requestOf(flags: Flags, extension: string): ConvertRequest {
  const type = typeOfExtension(extension);
  const isRaster = typeForExtension(extension)?.writable ?? false;
  const misplaced = (flag: string): Error => new UsageError(`--${flag} does not apply to ${type.title} files.`);
  const edits = editsOf(flags);
  if (flags['redact-secrets'] && !isRaster) throw misplaced('redact-secrets');
  if (edits[0] && !isRaster) throw misplaced(edits[0].kind);

  const options: Record<string, Record<string, OptionValue>> = {};
  const owners = isRaster ? [type, LETTERING] : ['html', 'rtf'].includes(type.id) ? [TEXT_TYPE] : [type];
  for (const [flag, general] of OPTIONS) {
    if (flags[flag] === undefined) continue;
    const owner = owners.find((candidate) => candidate.options.some(({ key }) => key === general.key));
    const value = valueOf(flag, flags[flag], owner?.options.find(({ key }) => key === general.key) ?? general, type);
    if (owner) (options[owner.id] ??= {})[general.key] = value;
    // JPEG and WebP have one depth, but their pictures can still be reduced to another.
    else if (flag === 'depth' && isRaster && value !== 'auto')
      edits.push({ kind: 'depth', depth: value as 1 | 4 | 8 | 24 | 32 });
    else throw misplaced(flag);
  }
  return { extension, edits, options, encoding: flags['from-encoding'] as string | undefined };
}

function editsOf(flags: Flags): Edit[] {
  const edits = Object.entries(EDITS).flatMap(([flag, { form, pattern, edit }]) => {
    if (flags[flag] === undefined) return [];
    const parts = pattern.exec(String(flags[flag]).toLowerCase());
    if (!parts) throw new UsageError(`--${flag} takes ${form}, not "${String(flags[flag])}".`);
    return [edit(...parts.slice(1))];
  });
  return flags.invert ? [...edits, { kind: 'invert' }] : edits;
}

function valueOf(flag: string, given: Flags[string], option: OptionSpec<string>, { title }: FileType): OptionValue {
  const text = String(given);
  const isWord = option.type === 'text' || option.type === 'colour';
  const value = given === true ? true : isWord ? text : /^\d+$/.test(text) ? Number(text) : text.toLowerCase();
  const fault = faultOf(option, value);
  if (fault) throw new UsageError(`--${flag} must be ${fault} for ${title}, not "${text}".`);
  return value;
}
