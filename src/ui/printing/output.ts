import * as vscode from 'vscode';
import type { Destination, Printed, Sheet, TaskHandle } from '../../engine/messages';
import { countText, missingLettersText } from '../../engine/presentation';
import { answered } from '../deck/commands';
import { setContext } from '../deck/context-keys';
import type { Deck } from '../deck/deck';
import { openExternally } from '../deck/external';
import { writeLocally } from '../deck/local-files';
import { flash, withoutIcons, withoutHyperlinks } from '../deck/notices';
import { follow } from '../deck/tasks';
import { baseName, confirmReplacing, folderOf, freeName } from '../deck/workspace-files';
import { ScratchPdfs } from './scratch-pdfs';

export interface Job {
  /** A file name without extension. */
  stem: string;
  /** Starts writing the PDF to a path on the engine's disk. */
  start(path: string): Promise<TaskHandle<Printed | Sheet>>;
}

const LISTED = 3;

/** Takes a PDF where it is meant to go: a printer, a file or the system's viewer. */
export class Output implements vscode.Disposable {
  /** Jobs that this window has spooled, the latest last. */
  private spooled: string[] = [];
  private readonly pdfs = new ScratchPdfs();

  constructor(private readonly deck: Deck) {}

  /** With no destination the remembered one is used, so nothing is asked. Without any printer, that means a file. */
  async send(job: Job, given?: Destination | vscode.Uri): Promise<vscode.Uri | string | undefined> {
    if (given instanceof vscode.Uri) return confirmReplacing(given).then(() => this.save(job, given));
    const destination = given ?? (await this.deck.call('printSetup')).destination;
    if (destination.to === 'viewer') return this.view(job);
    if (destination.to === 'printer') {
      const printer = await this.printerFor(destination.printer);
      if (printer) return this.spool(job, printer);
      if (given) throw new Error('This computer has no printer.');
    }
    const folder = await folderOf(undefined);
    const defaultUri = vscode.Uri.joinPath(folder, await freeName(folder, job.stem, 'pdf'));
    return this.save(
      job,
      answered(await vscode.window.showSaveDialog({ title: 'Save as PDF', defaultUri, filters: { PDF: ['pdf'] } })),
    );
  }

  async cancel(given?: unknown): Promise<void> {
    const waiting = this.spooled.length > 0 ? await this.deck.call('waitingPrintJobs') : [];
    this.remember(this.spooled.filter((job) => waiting.includes(job)));
    if (this.spooled.length === 0) throw new Error('No print job of this window is waiting.');
    const items = this.spooled.toReversed().map((job) => ({ job, label: withoutIcons(job) }));
    const { job } =
      items.find((item) => item.job === given) ??
      (items.length === 1
        ? items[0]!
        : answered(await vscode.window.showQuickPick(items, { placeHolder: 'Cancel which print job?' })));
    await this.deck.call('cancelPrintJob', job);
    this.remember(this.spooled.filter((other) => other !== job));
    flash('close', `Cancelled print job ${job}`);
  }

  dispose(): void {
    this.pdfs.dispose();
  }

  private async printerFor(wanted: string | undefined): Promise<string | undefined> {
    const printers = await this.deck.call('printers');
    if (wanted && !printers.some(({ name }) => name === wanted))
      throw new Error(`The printer ${wanted} is not there. Choose another in Print Setup.`);
    const printer = wanted ?? (printers.length === 1 ? printers[0] : printers.find(({ isDefault }) => isDefault))?.name;
    if (!printer && printers.length > 0) throw new Error('There is no default printer. Choose one in Print Setup.');
    return printer;
  }

  private async save(job: Job, file: vscode.Uri): Promise<vscode.Uri> {
    const { pages } = await writeLocally(file, (path) => this.make(job, path));
    flash('file-pdf', `Saved ${baseName(file)}: ${countText(pages, 'page')}`);
    return file;
  }

  private async spool(job: Job, printer: string): Promise<string | undefined> {
    const id = await this.pdfs.use({ lingers: false }, async (path) => {
      await this.make(job, path);
      return this.deck.call('spool', path, printer);
    });
    if (id) this.remember([...this.spooled, id]);
    flash('check', `Sent to ${printer}. “ClipDeck: Cancel Print Job” takes it back.`);
    return id;
  }

  private view(job: Job): Promise<undefined> {
    return this.pdfs.use({ lingers: true }, async (path) => {
      await this.make(job, path);
      if (!(await openExternally(path))) throw new Error('No application opened the PDF.');
      return undefined;
    });
  }

  private async make(job: Job, path: string): Promise<Printed> {
    const result = await follow(this.deck, await job.start(path), 'Laying out the pages');
    const warn = (text: string): void => void vscode.window.showWarningMessage(withoutHyperlinks(text));
    const unreadable = 'unreadable' in result ? result.unreadable : [];
    if (unreadable.length > 0)
      warn(
        `${countText(unreadable.length, 'placeholder')} on the sheet. ${unreadable.slice(0, LISTED).join('; ')}${unreadable.length > LISTED ? '; …' : ''}`,
      );
    if (result.missing.length > 0) warn(missingLettersText(result.missing));
    return result;
  }

  private remember(jobs: string[]): void {
    this.spooled = jobs;
    setContext('spooled', jobs.length > 0);
  }
}
