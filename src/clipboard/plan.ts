// Applies the table in quirks.ts, for every back end.
import type { Format, Omission, System } from '../history/miniclip';
import type { Offer } from './clipboard';
import { nameFor } from './content';
import { placeOf } from './macos/items';
import { QUIRKS, type Condition, type Selector } from './quirks';

export type Plan = Pick<Offer, 'names' | 'omissions' | 'mayRepeat' | 'pace'>;

/** How to read a copy that offers these formats. `program` made it. */
export function planFor(system: System, offered: readonly string[], program?: string): Plan {
  const plan: Plan = { names: [...offered] };
  const omissions: Omission[] = [];
  const selects = (selectors: readonly Selector[], name: string): boolean => {
    const type = typeOf(system, name);
    return selectors.some((each) => (typeof each === 'string' ? nameFor(each, [type]) : each.test(type)));
  };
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
    if (action === 'repeat') plan.mayRepeat = true;
    if (action === 'omit') omissions.push(...unread.map((name) => ({ name, reason })));
    const gone = new Set(unread);
    plan.names = plan.names.filter((name) => !gone.has(name));
  }
  return omissions.length > 0 ? { ...plan, omissions } : plan;
}

/** Leaves out what must not be offered on `system`. A miniclip from a file or an older version may hold such formats. */
export function restorable(system: System, formats: readonly Format[]): Format[] {
  return formats.filter(({ name }) => !isStripped(system, name));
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
