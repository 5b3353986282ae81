import type { Filter } from '../../history/miniclip';
import { isTrusted, mayBeTrusted } from '../../history/privacy/marks';
import { capture, type CaptureParts } from '../desktop/capture';
import { diagnose, type Diagnosis, type DiagnosisOptions, type DiagnosisParts } from '../desktop/diagnosis';
import type { CaptureOptions } from '../desktop/shot';
import { oneLine } from '../one-line';
import { Turns } from '../turns';

export function desktopCalls(parts: CaptureParts & DiagnosisParts) {
  const diagnoses = new Turns();
  return {
    capture: (options: CaptureOptions): Promise<number | undefined> => capture(parts, options),
    /** They take turns, so that none takes a self-test's sample for the user's copy. */
    diagnose: (options?: DiagnosisOptions): Promise<Diagnosis> => diagnoses.take(() => diagnose(parts, options)),
    /** The source of the marked copy on the clipboard, if the user's trust in it is all that is missing. */
    async applicationToTrust(): Promise<string | undefined> {
      const offer = await parts.connection.need().inspect(parts.settings().ownerTimeoutMs);
      return mayBeTrusted(offer) && !isTrusted(offer, parts.settings()) ? oneLine(offer.source!) : undefined;
    },
    /** A window also calls this when it gains focus, so that the key cycles its own history. */
    setHotkey: (keys: string, filter: Filter, focused: boolean): Promise<void> =>
      parts.hotkey.set(keys, filter, focused),
  };
}
