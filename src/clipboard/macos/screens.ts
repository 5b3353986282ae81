import { Script, type Screens } from './script';

const ANSWER_MILLISECONDS = 10_000;

/** Undefined if macOS does not tell. With `asks`, it shows its prompt for the permission, which it does only once. */
export async function macosScreens({ asks }: { asks: boolean }): Promise<Screens | undefined> {
  // A process never learns of a permission that was granted after it started, so this one is new.
  const script = new Script(process.env);
  try {
    return await script.call('screens', { asks }, ANSWER_MILLISECONDS);
  } catch {
    return undefined;
  } finally {
    await script.close();
  }
}
