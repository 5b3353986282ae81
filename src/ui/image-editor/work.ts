import type { Taken } from '../../webview/image-editor/protocol';

/** The steps taken in one editor, and whether their result has been put anywhere. */
export class Work {
  /** Undefined until the page has said. */
  taken?: Taken[];
  private readonly delivered = new Set<string>();
  private readonly underWay = new Set<Promise<unknown>>();

  /** Runs a copy, an addition or a save. It resolves to false if the user gave up. */
  async deliver(delivery: () => Promise<boolean>): Promise<boolean> {
    const name = this.name();
    const done = delivery().then((arrived) => (arrived && this.delivered.add(name), arrived));
    this.underWay.add(done);
    return done.finally(() => this.underWay.delete(done));
  }

  /** Waits for the deliveries, because a tab is often closed right after Ctrl+C. */
  async isUnsaved(): Promise<boolean> {
    await Promise.allSettled(this.underWay);
    return Boolean(this.taken?.length) && !this.delivered.has(this.name());
  }

  private name(): string {
    return JSON.stringify(this.taken?.map(({ step }) => step));
  }
}
