import { ScratchFolder } from '../../system/scratch';

/** No system tells when a viewer has read its file, so the file stays this long. */
const LINGER_MILLISECONDS = 10 * 60_000;

/** The private PDFs that this window hands to other programs. */
export class ScratchPdfs {
  private readonly folders = new Map<ScratchFolder, NodeJS.Timeout | undefined>();
  private count = 0;

  /** Runs `work` on the path of a private file. The file is removed afterwards, and at once if `work` fails. */
  async use<Result>({ lingers }: { lingers: boolean }, work: (path: string) => Promise<Result>): Promise<Result> {
    const folder = new ScratchFolder();
    this.folders.set(folder, undefined);
    try {
      const result = await work(folder.addFile(`ClipDeck-${process.pid}-${++this.count}.pdf`));
      if (lingers) this.removeLater(folder);
      else this.remove(folder);
      return result;
    } catch (error) {
      this.remove(folder);
      throw error;
    }
  }

  dispose(): void {
    for (const [folder, timer] of this.folders) {
      clearTimeout(timer);
      folder.remove();
    }
  }

  private remove(folder: ScratchFolder): void {
    if (folder.remove()) this.folders.delete(folder);
    else this.removeLater(folder);
  }

  private removeLater(folder: ScratchFolder): void {
    this.folders.set(folder, setTimeout(() => this.remove(folder), LINGER_MILLISECONDS).unref());
  }
}
