import * as vscode from 'vscode';
import { EngineClient, messageOf } from '../../engine/client';
import type { EngineEvent, Filter, Status } from '../../engine/messages';
import { sweepScratchFolders } from '../../system/scratch';
import { setContext } from './context-keys';
import { showError, showLimitWarning } from './notices';
import type { Placement } from './placement';
import { engineSettings, placement, startOptions } from './settings';

/** Views hear of a burst of copies at most this often. */
const REFRESH_MILLISECONDS = 60;
const REPEAT_MILLISECONDS = 10 * 60_000;
const ALL_WORKSPACES = 'allWorkspaces';

/** What every feature works with: the engine, its status, and the scope that the views show. */
export class Deck implements vscode.Disposable {
  readonly call: EngineClient['call'];
  readonly log = vscode.window.createOutputChannel('ClipDeck', { log: true });
  readonly placement: Placement;
  /** Undefined until the engine has started, and while it cannot. */
  status?: Status;
  /** Why the engine does not answer. */
  failure?: string;

  private readonly changed = new vscode.EventEmitter<void>();
  private readonly stored = new vscode.EventEmitter<number>();
  private readonly started = new vscode.EventEmitter<void>();
  private readonly asked = new vscode.EventEmitter<void>();
  /** The history, the status or the scope has changed, in this window or another. */
  readonly onDidChange = this.changed.event;
  /** This window has recorded a copy. */
  readonly onDidRecord = this.stored.event;
  /** The engine has started, for the first time or after a restart. */
  readonly onDidStart = this.started.event;
  readonly onDidAskForDocument = this.asked.event;

  private readonly engine: EngineClient;
  private readonly subscriptions: vscode.Disposable[];
  private refreshTimer?: NodeJS.Timeout;
  private pauseTimer?: NodeJS.Timeout;
  private readonly faults = new Map<string, number>();

  constructor(readonly context: vscode.ExtensionContext) {
    this.placement = placement(context);
    this.inBackground(sweepScratchFolders());
    this.engine = new EngineClient(context.asAbsolutePath('dist/engine.js'), () => startOptions(context), {
      notify: (event) => this.onEvent(event),
      writeText: async (text) => vscode.env.clipboard.writeText(text),
    });
    this.call = this.engine.call.bind(this.engine);
    setContext('allWorkspaces', this.filter.allWorkspaces!);
    let focused = vscode.window.state.focused;
    this.subscriptions = [
      vscode.window.onDidChangeWindowState((state) => {
        if (state.focused && !focused) this.inBackground(this.call('focus').finally(() => this.refresh()));
        focused = state.focused;
      }),
      vscode.workspace.onDidChangeConfiguration((event) => {
        if (event.affectsConfiguration('clipdeck.clipboard.backend')) this.restart();
        else if (event.affectsConfiguration('clipdeck')) this.inBackground(this.call('configure', engineSettings()));
      }),
    ];
  }

  get filter(): Filter {
    return { allWorkspaces: this.context.workspaceState.get(ALL_WORKSPACES, false) };
  }

  async showAllWorkspaces(all: boolean): Promise<void> {
    await this.context.workspaceState.update(ALL_WORKSPACES, all);
    setContext('allWorkspaces', all);
    this.changed.fire();
  }

  restart(): void {
    this.faults.clear();
    this.engine.restart();
  }

  /** Whether this window learns of copies by reading the editor's clipboard. */
  get usesTextFallback(): boolean {
    return this.status?.backend === 'text' && this.placement !== 'remote';
  }

  /** Shows the text-only fallback what the editor's clipboard holds. It does nothing with a native back end. */
  async readClipboardText(): Promise<void> {
    if (this.usesTextFallback) await this.call('reportText', await vscode.env.clipboard.readText());
  }

  /** For work that the user did not ask for, whose failure belongs in the log alone. */
  inBackground(work: PromiseLike<unknown>): void {
    work.then(undefined, (error) => this.log.warn(messageOf(error)));
  }

  dispose(): void {
    clearTimeout(this.refreshTimer);
    clearTimeout(this.pauseTimer);
    vscode.Disposable.from(...this.subscriptions, this.engine, this.changed, this.stored, this.log).dispose();
  }

  private onEvent(event: EngineEvent): void {
    switch (event.event) {
      case 'started':
        this.started.fire();
        return this.refresh();
      case 'asksForDocument':
        return this.asked.fire();
      case 'changed':
        return this.refresh();
      case 'stored':
        return this.stored.fire(event.id);
      case 'skipped':
        return this.log.info(`A copy was not recorded here: ${event.reason}.`);
      case 'warning':
      case 'fault':
        this.log[event.event === 'fault' ? 'error' : 'warn'](event.message);
        // A full disk faults at every copy.
        if (Date.now() - (this.faults.get(event.message) ?? 0) < REPEAT_MILLISECONDS) return;
        this.faults.set(event.message, Date.now());
        if (event.event === 'fault') showError(event.message);
        else this.inBackground(showLimitWarning(event.message));
    }
  }

  private refresh(): void {
    this.refreshTimer ??= setTimeout(async () => {
      this.refreshTimer = undefined;
      try {
        [this.status, this.failure] = [await this.call('status'), undefined];
      } catch (error) {
        [this.status, this.failure] = [undefined, messageOf(error)];
      }
      clearTimeout(this.pauseTimer);
      if (this.status?.pausedUntil)
        this.pauseTimer = setTimeout(() => this.refresh(), Math.min(this.status.pausedUntil - Date.now(), 60_000));
      setContext('paused', this.status?.paused ?? false);
      setContext('state', this.status ? 'ready' : 'failed');
      this.changed.fire();
    }, REFRESH_MILLISECONDS);
  }
}
