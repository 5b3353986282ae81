// The system's keychain: Secret Service, the macOS keychain, or Windows' Credential Manager. Each key is an entry of its own.
// Every error's message is a clause that can follow "because".
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type * as Keyring from '@napi-rs/keyring';
import { messageOf } from '../rpc';
import { keyIn, textOfKey } from './key-text';

const SERVICE = 'ClipDeck';
/** Left to itself, the package falls back to the kernel's keyring, which forgets a key at the next boot. */
const OPTIONS: Keyring.EntryOptions = { linux: { store: 'secret-service' } };

function keyring(): typeof Keyring {
  // An agent or cron starts the command line without this variable. systemd keeps each user's bus in one place.
  const bus = `/run/user/${process.getuid?.()}/bus`;
  if (process.platform === 'linux' && existsSync(bus)) process.env.DBUS_SESSION_BUS_ADDRESS ??= `unix:path=${bus}`;
  const binary = join(__dirname, 'native', `keyring-${process.platform}-${process.arch}.node`);
  return createRequire(__filename)(binary) as typeof Keyring;
}

function explain(error: unknown): never {
  const { code } = error as NodeJS.ErrnoException;
  const detail = code === 'MODULE_NOT_FOUND' ? 'this copy of ClipDeck has none for this system' : messageOf(error);
  const message =
    code === 'NoStorageAccess'
      ? 'the system’s keychain is locked, or refused access'
      : `the system’s keychain cannot be reached (${detail.split('\n')[0]})`;
  throw new Error(message, { cause: error });
}

function keyOfEntry(text: string | null): Buffer {
  const key = text ? keyIn(Buffer.from(text)) : undefined;
  if (!key) throw new Error('its key is not in the system’s keychain');
  return key;
}

/** It blocks while the system asks the user to unlock the keychain. */
export function readKeychainNow(keyId: string): Buffer {
  let text;
  try {
    text = new (keyring().Entry)(SERVICE, keyId, OPTIONS).getPassword();
  } catch (error) {
    explain(error);
  }
  return keyOfEntry(text);
}

export async function readKeychain(keyId: string): Promise<Buffer> {
  return keyOfEntry(await withEntry(keyId, (entry) => entry.getPassword()));
}

/** Reads the key back, since a keychain that took it but cannot give it would cost the whole history. */
export async function writeKeychain(keyId: string, key: Uint8Array): Promise<void> {
  await withEntry(keyId, (entry) => entry.setPassword(textOfKey(key)));
  if (!(await readKeychain(keyId)).equals(key)) throw new Error('the system’s keychain did not keep the key');
}

async function withEntry<Result>(keyId: string, use: (entry: Keyring.AsyncEntry) => Promise<Result>): Promise<Result> {
  try {
    return await use(new (keyring().AsyncEntry)(SERVICE, keyId, OPTIONS));
  } catch (error) {
    explain(error);
  }
}
