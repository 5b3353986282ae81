import type { Backend } from '../../clipboard/clipboard';
import type { History } from '../../history/history';
import { MACOS_PERMISSION, PORTAL_PERMISSION, type Trap } from './traps';

const PORTAL_REFUSES = 'portal refuses';

/** The portal tells of its permission only by taking a picture or not, so the last answer is kept. */
export function notePortalPermission(history: History, isGranted: boolean): void {
  history.state.set(PORTAL_REFUSES, isGranted ? undefined : true);
}

export async function captureTrap(session: Backend, history: History): Promise<Trap | undefined> {
  if (session === 'wayland') return history.state.get(PORTAL_REFUSES) ? PORTAL_PERMISSION : undefined;
  if (session !== 'macos') return undefined;
  const screens = await (await import('../../clipboard/macos/screens')).macosScreens({ asks: false });
  return screens?.mayCapture === false ? MACOS_PERMISSION : undefined;
}
