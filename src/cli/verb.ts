import type { EngineCalls, EngineEvent } from '../engine/messages';
import type { RunningEngine } from '../engine/engine';

export interface Flag {
  type: 'string' | 'boolean';
  multiple?: boolean;
  /** The values that a shell offers. */
  choices?: readonly string[];
}

export const GLOBAL_FLAGS: Record<string, Flag & { short?: string }> = {
  store: { type: 'string' },
  workspace: { type: 'string' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean' },
};

export interface Invocation {
  operands: string[];
  flags: Record<string, string | boolean | string[] | undefined>;
  /** Opens the store, which is closed again when the verb ends. */
  open(onEvent?: (event: EngineEvent) => void): { engine: RunningEngine; calls: EngineCalls };
}

export interface Verb {
  /** The verb with its operands and flags, as the help shows it. */
  usage: string;
  summary: string;
  flags?: Record<string, Flag>;
  /** The operands that a shell offers. */
  choices?: readonly string[];
  /** The fewest and the most operands. */
  operands: [number, number];
  /** What looks like a flag but is none, such as the `-word` of a query, is an operand. */
  takesDashedOperands?: boolean;
  /** It records copies, so it does not wait while the history is being encrypted or decrypted. */
  records?: boolean;
  /** It also works on an encrypted history whose key is out of reach. */
  needsNoKey?: boolean;
  run(invocation: Invocation): Promise<void>;
}

/** Exit code 2. */
export class UsageError extends Error {}

export function parseId(text: string): number {
  if (!/^\d{1,15}$/.test(text)) throw new Error(`There is no miniclip with id ${text}.`);
  return Number(text);
}

export function parseCount(flag: string, text: string): number {
  if (!/^\d+$/.test(text)) throw new UsageError(`--${flag} takes a whole number, not "${text}".`);
  return Number(text);
}
