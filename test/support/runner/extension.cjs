// code-server ignores `extensionTestsPath`, so this extension calls back to the tests over their private socket
// and runs the functions that they send.
/* eslint-disable @typescript-eslint/no-require-imports */
const { connect } = require('node:net');
const { createInterface } = require('node:readline');
const vscode = require('vscode');

/** Shows the local disk under a scheme of its own, as a remote workspace looks to an extension beside the user. */
function remoteFiles() {
  const { fs } = vscode.workspace;
  const local = (uri) => vscode.Uri.file(uri.path);
  return {
    onDidChangeFile: new vscode.EventEmitter().event,
    watch: () => vscode.Disposable.from(),
    stat: (uri) => fs.stat(local(uri)),
    readDirectory: (uri) => fs.readDirectory(local(uri)),
    createDirectory: (uri) => fs.createDirectory(local(uri)),
    readFile: (uri) => fs.readFile(local(uri)),
    writeFile: (uri, bytes) => fs.writeFile(local(uri), bytes),
    delete: (uri, options) => fs.delete(local(uri), options),
    rename: (from, to, options) => fs.rename(local(from), local(to), options),
  };
}

exports.activate = () => {
  vscode.workspace.registerFileSystemProvider('remote', remoteFiles(), { isCaseSensitive: true });
  const socket = connect(process.env.CLIPDECK_TEST_SOCKET);
  createInterface(socket).on('line', async (line) => {
    const { id, code, args } = JSON.parse(line);
    try {
      // `__name` is what the TypeScript loader wraps named functions in.
      const work = new Function('require', '__name', `return ${code}`)(require, (value) => value);
      socket.write(`${JSON.stringify({ id, result: await work(vscode, ...args) })}\n`);
    } catch (error) {
      socket.write(`${JSON.stringify({ id, error: error.stack ?? String(error) })}\n`);
    }
  });
};
