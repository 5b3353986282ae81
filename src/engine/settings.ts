import type { SnapshotLimits } from '../clipboard/snapshot';
import type { PrivacyRules } from '../history/privacy/rules';
import { SECRET_FILES } from '../history/privacy/secret-files';
import type { Retention } from '../history/upkeep/retention';

/** The editor writes these into the store, so that the command line obeys the same limits. */
export interface Settings extends Retention, SnapshotLimits, PrivacyRules {
  /** The text in pictures is read and stored for the search. */
  readPictures: boolean;
}

export const MEGABYTE = 2 ** 20;

export const DEFAULT_SETTINGS: Settings = {
  maxMiniclips: 10_000,
  maxStoreBytes: 2048 * MEGABYTE,
  maxFormatBytes: 64 * MEGABYTE,
  maxMiniclipBytes: 128 * MEGABYTE,
  ownerTimeoutMs: 2000,
  maxAgeMs: 0,
  memoryOnly: false,
  detectSecrets: true,
  secretLifeMs: 300_000,
  secretFiles: SECRET_FILES,
  excludedApplications: [],
  trustedApplications: [],
  excludedPatterns: [],
  dropClearedMs: 0,
  readPictures: true,
};
