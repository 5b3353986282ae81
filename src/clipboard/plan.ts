// Applies the table in quirks.ts, for every back end.
import type { Format, Omission, System } from '../history/miniclip';
import type { Offer } from './clipboard';
import { nameFor } from './content';
import { placeOf } from './macos/items';
import { QUIRKS, type Condition, type Selector } from './quirks';

const REWORDED_BYTES = 64;

export type Plan = Pick<Offer, 'names' | 'omissions' | 'mayRepeat' | 'isRefill' | 'pace'>;

/** How to read a copy that offers these formats. `program` made it. */
export function planFor(system: System, offered: readonly string[], program?: string): Plan {
  const plan: Plan = { names: [...offered] };
  const omissions: Omission[] = [];
  const selects = (selectors: readonly Selector[], name: string): boolean => isSelected(system, selectors, name);
  const applies = (quirk: Condition): boolean =>
    isFor(system, quirk) &&
    (quirk.program?.test(program ?? '') ?? true) &&
    (quirk.beside ?? []).every((selector) => offered.some((name) => selects([selector], name)));

  for (const quirk of QUIRKS.filter(applies)) {
    const { action, reason } = quirk;
    let unread: string[] = [];
    if (action === 'pace') plan.pace = { gapMs: quirk.gapMs, slowMs: quirk.slowMs, reason };
    if (action === 'strip' || action === 'repeat') unread = plan.names.filter((name) => selects([quirk.formats], name));
    if (action === 'skip' || action === 'omit') {
      unread = plan.names.filter((name) => selects(quirk.formats, name) && !selects(quirk.except ?? [], name));
      if (unread.length < (quirk.atLeast ?? 0)) continue;
    }
    if (unread.length === 0) continue;
    if (action === 'repeat') plan.mayRepeat = plan.isRefill = true;
    if (action === 'omit') omissions.push(...unread.map((name) => ({ name, reason })));
    const gone = new Set(unread);
    plan.names = plan.names.filter((name) => !gone.has(name));
  }
  return omissions.length > 0 ? { ...plan, omissions } : plan;
}

/**
 * Leaves out or rewords what must not be offered on `system`. A miniclip from a file or an older version may hold
 * formats that are no longer read.
 */
export function restorable(system: System, formats: readonly Format[]): Format[] {
  return formats.filter(({ name }) => !isStripped(system, name)).map((format) => reworded(system, format));
}

/** Whether two copies that differ only in this format are the same. */
export function isVolatile(name: string): boolean {
  return (
    QUIRKS.some((quirk) => quirk.action === 'volatile' && quirk.formats.test(name)) || isStripped('portable', name)
  );
}

/** How long to leave the clipboard alone after a copy. `has` must answer without disturbing the owner. */
export function millisecondsToWait(system: System, has: (format: string) => boolean): number {
  return Math.max(
    ...QUIRKS.map((quirk) =>
      quirk.action === 'wait' && isFor(system, quirk) && has(quirk.format) ? quirk.milliseconds : 0,
    ),
  );
}

function reworded(system: System, format: Format): Format {
  // Latin-1 gives each byte a character, so the bytes that do not match stay as they are.
  const start = Buffer.from(format.bytes.subarray(0, REWORDED_BYTES)).toString('latin1');
  for (const quirk of QUIRKS) {
    if (quirk.action !== 'reword' || !isFor(system, quirk) || !quirk.from.test(start)) continue;
    if (!isSelected(system, quirk.formats, format.name)) continue;
    const changed = Buffer.from(start.replace(quirk.from, quirk.to), 'latin1');
    return { ...format, bytes: Buffer.concat([changed, format.bytes.subarray(REWORDED_BYTES)]) };
  }
  return format;
}

function isSelected(system: System, selectors: readonly Selector[], name: string): boolean {
  const type = typeOf(system, name);
  return selectors.some((each) => (typeof each === 'string' ? nameFor(each, [type]) : each.test(type)));
}

function isStripped(system: System, name: string): boolean {
  return QUIRKS.some(
    (quirk) =>
      (quirk.action === 'strip' || quirk.action === 'repeat') &&
      isFor(system, quirk) &&
      quirk.formats.test(typeOf(system, name)),
  );
}

function isFor(system: System, { systems }: Condition): boolean {
  return systems?.includes(system) ?? true;
}

function typeOf(system: System, name: string): string {
  return system === 'macos' ? placeOf(name).type : name;
}
