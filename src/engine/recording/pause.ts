// The pause is kept in the store: if it were one window's, the next window would record the password.
import type { History } from '../../history/history';

/** True until the user resumes, or the time at which the pause ends by itself. */
export type Pause = boolean | number;

export function readPause(history: History): Pause {
  const pause = history.state.get<Pause>('paused') ?? false;
  return typeof pause === 'number' && pause <= Date.now() ? false : pause;
}

export function isPaused(history: History): boolean {
  return readPause(history) !== false;
}

export function setPause(history: History, pause: Pause): void {
  history.state.set('paused', pause || undefined);
}
