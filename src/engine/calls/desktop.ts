import type { Filter } from '../../history/miniclip';
import { capture, type CaptureParts } from '../desktop/capture';
import { diagnose, type Diagnosis, type DiagnosisParts } from '../desktop/diagnosis';
import type { CaptureOptions } from '../desktop/shot';

export function desktopCalls(parts: CaptureParts & DiagnosisParts) {
  return {
    capture: (options: CaptureOptions): Promise<number | undefined> => capture(parts, options),
    diagnose: (): Promise<Diagnosis> => diagnose(parts),
    /** A window also calls this when it gains focus, so that the key cycles its own history. */
    setHotkey: (keys: string, filter: Filter, focused: boolean): Promise<void> =>
      parts.hotkey.set(keys, filter, focused),
  };
}
