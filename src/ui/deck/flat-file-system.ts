import * as vscode from 'vscode';

export interface Files {
  read(uri: vscode.Uri): Promise<Uint8Array>;
  write?(uri: vscode.Uri, bytes: Uint8Array): Promise<void>;
}

/** A minimal file system, which lets an editor tab open, and perhaps save, something that is not a file. */
export class FlatFileSystem implements vscode.FileSystemProvider {
  readonly onDidChangeFile = new vscode.EventEmitter<vscode.FileChangeEvent[]>().event;

  constructor(private readonly files: Files) {}

  async stat(uri: vscode.Uri): Promise<vscode.FileStat> {
    const isFile = /\.\w+$/.test(uri.path);
    const size = isFile ? (await this.readFile(uri)).length : 0;
    return { type: isFile ? vscode.FileType.File : vscode.FileType.Directory, ctime: 0, mtime: 0, size };
  }

  readFile(uri: vscode.Uri): Promise<Uint8Array> {
    return this.files.read(uri).catch(() => Promise.reject(vscode.FileSystemError.FileNotFound(uri)));
  }

  writeFile(uri: vscode.Uri, bytes: Uint8Array): Promise<void> {
    return this.files.write?.(uri, bytes) ?? refuse();
  }

  watch(): vscode.Disposable {
    return vscode.Disposable.from();
  }

  readDirectory(): [] {
    return [];
  }

  createDirectory = refuse;
  delete = refuse;
  rename = refuse;
}

function refuse(): never {
  throw vscode.FileSystemError.NoPermissions();
}
