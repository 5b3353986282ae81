import { execFileSync } from 'node:child_process';
import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { scratch, sleep } from '../support/basics';
import { Cli } from '../support/cli';
import { inFile, peerScript } from './peers';

const entryOf = ({ name, ...format }) => ({ type: name, ...inFile(format) });

async function burst(peer, texts, gapMs) {
  for (const text of texts)
    await Promise.all([peer.copy([{ name: 'public.utf8-plain-text', bytes: Buffer.from(text) }]), sleep(gapMs)]);
}

/** The model of a pasteboard that peers/osascript.cjs works on. It stands for macOS, and is no proof of it. */
export class ModelPasteboard {
  readonly folder = scratch();
  readonly env = {
    ...process.env,
    PATH: this.folder + delimiter + process.env.PATH,
    PASTEBOARD: this.folder,
    CLIPDECK_BACKEND: 'macos',
  };

  constructor() {
    this.install('osascript', `exec '${process.execPath}' '${peerScript('osascript.cjs')}' "$@"`);
    this.save({ count: 1, items: [] });
  }

  install(program, script) {
    writeFileSync(join(this.folder, program), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  }

  load() {
    return JSON.parse(readFileSync(join(this.folder, 'board.json'), 'utf8'));
  }

  save(board) {
    writeFileSync(join(this.folder, 'next.json'), JSON.stringify(board));
    renameSync(join(this.folder, 'next.json'), join(this.folder, 'board.json'));
  }

  /** `paths` says what file ids stand for, and `ownTypes` are types of the pasteboard that no item has. */
  copyItems(items, { paths = {}, ownTypes = [] } = {}) {
    writeFileSync(join(this.folder, 'requests'), '');
    this.save({ count: this.load().count + 1, items: items.map((formats) => formats.map(entryOf)), paths, ownTypes });
  }

  cli() {
    return new Cli(this.env);
  }

  peer() {
    const peer = {
      copy: (formats) => this.copyItems([formats]),
      burst: (texts, gapMs) => burst(peer, texts, gapMs),
      requests: () => readFileSync(join(this.folder, 'requests'), 'utf8').split('\n').filter(Boolean),
    };
    return peer;
  }

  names() {
    return this.load().items[0].map(({ type }) => type);
  }

  paste(name, item = 0) {
    return readFileSync(this.load().items[item].find(({ type }) => type === name).file);
  }

  stop() {}
}

/** The real pasteboard of a Mac, with AppKit's older calls as the other application. It cannot be silent or spy. */
export class RealPasteboard {
  private script(body) {
    const prelude = 'ObjC.import("AppKit"); const board = $.NSPasteboard.generalPasteboard;';
    return execFileSync('osascript', ['-l', 'JavaScript', '-e', prelude + body], { encoding: 'utf8' });
  }

  cli() {
    return new Cli();
  }

  peer() {
    const peer = {
      copy: (formats) =>
        this.script(`const entries = ${JSON.stringify(formats.map(entryOf))};
          board.declareTypesOwner($(entries.map(({ type }) => $(type))), $());
          for (const { type, file } of entries) board.setDataForType($.NSData.dataWithContentsOfFile(file), type);`),
      burst: (texts, gapMs) => burst(peer, texts, gapMs),
    };
    return peer;
  }

  names() {
    return JSON.parse(this.script('JSON.stringify(ObjC.deepUnwrap(board.pasteboardItems.js[0].types))'));
  }

  paste(name) {
    const file = join(scratch(), 'pasted');
    this.script(`board.dataForType(${JSON.stringify(name)}).writeToFileAtomically(${JSON.stringify(file)}, true)`);
    return readFileSync(file);
  }

  stop() {}
}
