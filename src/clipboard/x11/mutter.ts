// GNOME's compositor, mutter, keeps the picture or else the text of every copy (meta-clipboard-manager.c). When the owner
// leaves or clears the clipboard, mutter offers that again as its own, in one type and without the password marker.
import { setTimeout as sleep } from 'node:timers/promises';
import { hasPasswordMarker } from '../markers';
import { words, type Connection } from './connection';
import { Ownership } from './ownership';

/** The X11 names that mutter adds to a type, and the facts that it gives of every selection. */
const ALIASES = /^(TARGETS|TIMESTAMP|UTF8_STRING|STRING)$/;
/** How long mutter may take to ask a new owner for its targets, and then to act on the answer, which it does not confirm. */
const ASK_MILLISECONDS = 2000;
const ACT_MILLISECONDS = 150;

export interface Screening {
  /** It is a password, or may be one offered again. */
  concealed: boolean;
  mayRepeat: boolean;
  /** The types in which mutter may offer this copy's picture again. */
  pictures: string[];
}

export class Mutter {
  /** Nothing is known of the copies before this connection, so one of them may have been a password. */
  private last = Promise.resolve<Screening>({ concealed: true, mayRepeat: false, pictures: [] });

  private constructor(
    private readonly x: Connection,
    private readonly window: number,
  ) {}

  /** Undefined under any other window manager. */
  static async find(x: Connection): Promise<Mutter | undefined> {
    const atoms = await x.atoms('_NET_SUPPORTING_WM_CHECK', '_NET_WM_NAME');
    const [window] = words((await x.property(x.root, atoms._NET_SUPPORTING_WM_CHECK, 4)).data);
    const name = window && (await x.property(window, atoms._NET_WM_NAME, 256).catch(() => undefined));
    return name && /mutter|gnome shell|muffin/i.test(name.data.toString()) ? new Mutter(x, window) : undefined;
  }

  /** mutter also owns the selection on behalf of every Wayland application. */
  owns(window: number): boolean {
    return this.x.isSameClient(window, this.window);
  }

  /** Must hear of every copy in turn. */
  screen(owner: number, targets: Promise<string[]>): Promise<Screening> {
    return (this.last = Promise.all([this.last, targets.catch(() => undefined)]).then(([before, names]) => {
      if (!names) return { ...before, concealed: true, mayRepeat: false };
      const types = names.filter((name) => !ALIASES.test(name));
      const only = this.owns(owner) && types.length === 1 ? types[0]! : undefined;
      const mayRepeat = only !== undefined && (only.startsWith('text/plain') || before.pictures.includes(only));
      // GNOME Shell's screenshots look just like a repeat. They have no owner that could leave, so none repeats another.
      const pictures = only === undefined ? types.filter((type) => type.startsWith('image/')) : [];
      return { concealed: hasPasswordMarker(names) || (mayRepeat && before.concealed), mayRepeat, pictures };
    }));
  }

  /**
   * mutter ignores a clearing unless an X11 program owns the clipboard (meta-x11-selection.c), and undoes it if it has
   * kept anything of the copy. An owner that offers nothing ends both.
   */
  async displaceCopy(tag: string): Promise<void> {
    const asked = Promise.withResolvers<void>();
    const stop = this.x.listen((event) => {
      if (event.name === 'SelectionRequest' && this.owns(event.requestor)) asked.resolve();
    });
    const timer = setTimeout(asked.resolve, ASK_MILLISECONDS);
    try {
      await Ownership.take(this.x, [], tag);
      await asked.promise;
      await sleep(ACT_MILLISECONDS);
    } finally {
      stop();
      clearTimeout(timer);
    }
  }
}
