// The catalog's manifest.json. docs/catalogs.md describes it.
import type { Link, Omission, Range, System } from '../miniclip';

export const MANIFEST = 'manifest.json';
const FORMAT = 'clipdeck-catalog';
export const VERSION = 1;

export const payloadName = (hash: string): string => `payloads/${hash}`;

interface CatalogFormat {
  name: string;
  native?: string;
  size: number;
  sha256: string;
}

export interface CatalogEntry {
  createdAt: string;
  system: System;
  source?: string;
  title?: string;
  note?: string;
  pinned?: boolean;
  /** Paths are relative to the workspace. */
  origin?: { path: string; range: Range; language?: string };
  link?: { path: string; key: string; part?: Link['part'] };
  formats: CatalogFormat[];
  omissions?: Omission[];
}

type Check = (value: unknown) => boolean;

const isText =
  (most: number): Check =>
  (value) =>
    typeof value === 'string' && value.length <= most;
const isCount: Check = (value) => Number.isSafeInteger(value) && (value as number) >= 0;
const matching =
  (pattern: RegExp): Check =>
  (value) =>
    typeof value === 'string' && pattern.test(value);
const optional =
  (check: Check): Check =>
  (value) =>
    value === undefined || check(value);
const listOf =
  (check: Check, least: number, most: number): Check =>
  (value) =>
    Array.isArray(value) && value.length >= least && value.length <= most && value.every(check);
const firstWrong = (value: unknown, fields: Record<string, Check>): string | undefined =>
  Object.keys(fields).find((name) => !fields[name]!((value as Record<string, unknown> | null | undefined)?.[name]));
const shaped =
  (fields: Record<string, Check>): Check =>
  (value) =>
    firstWrong(value, fields) === undefined;

export const isRange = listOf(isCount, 4, 4);
const NAME = isText(65_535);

const ENTRY: Record<keyof CatalogEntry, Check> = {
  createdAt: (value) => typeof value === 'string' && Number.isFinite(Date.parse(value)),
  system: matching(/^(x11|wayland|windows|macos|portable)$/),
  source: optional(NAME),
  title: optional(NAME),
  note: optional(NAME),
  pinned: optional((value) => typeof value === 'boolean'),
  origin: optional(shaped({ path: NAME, range: isRange, language: optional(matching(/^[\w+#.-]{1,40}$/)) })),
  link: optional(
    shaped({
      path: NAME,
      key: matching(/^[\w-]{1,64}$/),
      part: optional(shaped({ range: isRange, before: NAME, after: NAME })),
    }),
  ),
  formats: listOf(
    shaped({ name: NAME, native: optional(NAME), size: isCount, sha256: matching(/^[0-9a-f]{64}$/) }),
    1,
    4096,
  ),
  omissions: optional(listOf(shaped({ name: NAME, reason: isText(200) }), 0, 4096)),
};

export function printManifest(miniclips: CatalogEntry[]): Buffer {
  return Buffer.from(`${JSON.stringify({ format: FORMAT, version: VERSION, miniclips }, undefined, 1)}\n`);
}

export function parseManifest(bytes: Uint8Array): CatalogEntry[] {
  let manifest: { format?: unknown; version?: unknown; miniclips?: unknown } | null;
  try {
    manifest = JSON.parse(new TextDecoder().decode(bytes)) as typeof manifest;
  } catch {
    // The parser's message would quote the content.
    throw new Error('it is damaged: its manifest is not JSON');
  }
  if (typeof manifest?.version === 'number' && manifest.version > VERSION) {
    throw new Error(
      `it was written by a newer ClipDeck (catalog version ${manifest.version}); update ClipDeck to open it`,
    );
  }
  if (manifest?.format !== FORMAT) throw new Error('it is not a ClipDeck catalog');
  if (manifest.version !== VERSION || !Array.isArray(manifest.miniclips))
    throw new Error('it is damaged: its manifest has no version or no miniclips');
  manifest.miniclips.forEach((entry, index) => {
    const field = firstWrong(entry, ENTRY);
    if (field) throw new Error(`it is damaged: miniclip ${index + 1} has a wrong "${field}"`);
  });
  return manifest.miniclips as CatalogEntry[];
}
