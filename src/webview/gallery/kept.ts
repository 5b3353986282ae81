// The gallery's state that outlives a reload.
import { useCallback, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { state } from './host';
import type { Narrowing } from './protocol';

export function useKept<Key extends keyof typeof state.initial>(key: Key) {
  const [value, setValue] = useState(state.initial[key]);
  useLayoutEffect(() => state.keep({ [key]: value }), [value]);
  return [value, setValue] as const;
}

export function useNarrowing() {
  const [narrowing, setNarrowing] = useState(state.initial.narrowing);
  const holdsPaste = useRef(false);
  useLayoutEffect(() => {
    holdsPaste.current &&= Boolean(narrowing.search);
    // A pasted search is clipboard content, which stays off the disk.
    state.keep({ narrowing: holdsPaste.current ? { ...narrowing, search: '' } : narrowing });
  }, [narrowing]);
  const narrow = useCallback((change: Narrowing, pasted = false): void => {
    holdsPaste.current ||= pasted;
    setNarrowing((last) => ({ ...last, ...change }));
  }, []);
  return [narrowing, narrow] as const;
}
