import type * as vscode from 'vscode';

const DEV_CONTAINER = /^dev-container\+((?:[0-9a-f]{2})+)(@.*)?$/i;

/**
 * A remote workspace goes by its URI. A dev container's URI also holds the Docker context and other details that vary
 * for one project, so the first URI that is seen for a project stays its name. No history has to be renamed for that.
 */
export function lastingName(uri: Pick<vscode.Uri, 'authority' | 'path' | 'toString'>, memory: vscode.Memento): string {
  const [, hex, host = ''] = DEV_CONTAINER.exec(uri.authority) ?? [];
  const folder = hex && folderIn(Buffer.from(hex, 'hex').toString());
  if (!folder) return uri.toString();
  const key = `container ${JSON.stringify([host, folder, uri.path])}`;
  const name = memory.get<string>(key);
  if (name === undefined) void memory.update(key, uri.toString());
  return name ?? uri.toString();
}

/** The project's folder on the host. It is given by itself, or in JSON. A project in a volume has none. */
function folderIn(description: string): string | undefined {
  if (!description.startsWith('{')) return description;
  try {
    const { hostPath } = JSON.parse(description) as { hostPath?: unknown };
    return typeof hostPath === 'string' ? hostPath : undefined;
  } catch {
    return undefined;
  }
}
