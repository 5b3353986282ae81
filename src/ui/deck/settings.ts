import * as vscode from 'vscode';
import type { Settings, StartOptions } from '../../engine/messages';
import { NO_FOLDER } from '../../engine/presentation';
import { lastingName } from './containers';
import { clipboardAccess, placementOf, type Placement } from './placement';

const MEGABYTE = 2 ** 20;

/** The value of `clipdeck.<key>`. One of the wrong type gives way to the manifest's default. */
export function setting<Value>(key: string): Value {
  const configuration = vscode.workspace.getConfiguration('clipdeck');
  const fallback = configuration.inspect<Value>(key)?.defaultValue as Value;
  const value = configuration.get<Value>(key, fallback);
  return typeof value === typeof fallback && Array.isArray(value) === Array.isArray(fallback) ? value : fallback;
}

/** A limit of zero or less would empty the history, so it counts as not set. */
function limit(key: string): number {
  const value = setting<number>(key);
  return value > 0 ? value : vscode.workspace.getConfiguration('clipdeck').inspect<number>(key)!.defaultValue!;
}

export function engineSettings(): Settings {
  return {
    maxMiniclips: Math.ceil(limit('history.maxMiniclips')),
    maxStoreBytes: limit('history.maxStoreMegabytes') * MEGABYTE,
    maxFormatBytes: Math.floor(limit('limits.formatMegabytes') * MEGABYTE),
    maxMiniclipBytes: Math.floor(limit('limits.miniclipMegabytes') * MEGABYTE),
    ownerTimeoutMs: limit('limits.ownerTimeoutSeconds') * 1000,
    maxAgeMs: Math.max(0, setting<number>('history.maxAgeDays')) * 86_400_000,
    memoryOnly: setting('privacy.memoryOnly'),
    detectSecrets: setting('privacy.detectSecrets'),
    secretLifeMs: limit('privacy.secretMinutes') * 60_000,
    secretFiles: setting<unknown[]>('privacy.secretFiles').map(String),
    excludedApplications: setting<unknown[]>('privacy.excludedApplications').map(String),
    trustedApplications: setting<unknown[]>('privacy.trustedApplications').map(String),
    excludedPatterns: setting<unknown[]>('privacy.excludedPatterns').map(String),
    dropClearedMs: setting<number>('privacy.dropClearedSeconds') * 1000,
    readPictures: setting('search.readPictures'),
  };
}

export function placement({ extension }: vscode.ExtensionContext): Placement {
  return placementOf({
    inBrowser: vscode.env.uiKind === vscode.UIKind.Web,
    extensionKind: extension.extensionKind === vscode.ExtensionKind.Workspace ? 'workspace' : 'ui',
  });
}

export function startOptions(context: vscode.ExtensionContext): StartOptions {
  return {
    // Global storage is always on the extension's own disk, even in a remote window.
    store: context.globalStorageUri.fsPath,
    workspace: workspaceName(context.globalState),
    ...clipboardAccess(placement(context), setting('clipboard.backend')),
    settings: engineSettings(),
    focused: vscode.window.state.focused,
  };
}

/** A local workspace goes by its path, so that the command line finds the same history from the same folder. */
function workspaceName(memory: vscode.Memento): string {
  const { workspaceFile, workspaceFolders } = vscode.workspace;
  const uri = workspaceFile && workspaceFile.scheme !== 'untitled' ? workspaceFile : workspaceFolders?.[0]?.uri;
  if (!uri) return NO_FOLDER;
  return uri.scheme === 'file' ? uri.fsPath : lastingName(uri, memory);
}
