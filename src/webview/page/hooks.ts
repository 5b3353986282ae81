import type { RefObject } from 'preact';
import { useEffect, useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { messageOf } from '../../engine/rpc';

export interface Answer<Value> {
  /** The latest value, which stays while a newer one is on its way. */
  value?: Value;
  error?: string;
  busy: boolean;
}

/** Asks whenever `key` changes, one request at a time: keys that pass while one is under way are skipped. */
export function useAnswer<Value>(key: string, ask: () => Promise<Value> | undefined): Answer<Value> {
  const [answer, setAnswer] = useState<{ key?: string; value?: Value; error?: string }>({});
  const asking = useRef(false);
  useLayoutEffect(() => {
    if (asking.current || answer.key === key) return;
    asking.current = true;
    void Promise.resolve(ask())
      .then(
        (value) => ({ value }),
        (error) => ({ error: messageOf(error) }),
      )
      .then((outcome) => {
        asking.current = false;
        setAnswer({ key, ...outcome });
      });
  }, [key, answer]);
  return { value: answer.value, error: answer.error, busy: answer.key !== key };
}

/** Whether `key` has stayed the same for so long. */
export function useSettled(milliseconds: number, key: unknown): boolean {
  const [settled, setSettled] = useState<{ key: unknown }>();
  useEffect(() => {
    const timer = setTimeout(() => setSettled({ key }), milliseconds);
    return () => clearTimeout(timer);
  }, [key]);
  return settled !== undefined && settled.key === key;
}

export function pngUrl(png: Uint8Array): string {
  return URL.createObjectURL(new Blob([png as Uint8Array<ArrayBuffer>], { type: 'image/png' }));
}

export function usePngUrl(png: Uint8Array | undefined): string | undefined {
  const url = useMemo(() => png && pngUrl(png), [png]);
  useEffect(() => () => url && URL.revokeObjectURL(url), [url]);
  return url;
}

/** The element's inner size. A hidden webview has none, and keeps the last. */
export function useSize(element: RefObject<HTMLElement | null>): { width: number; height: number } {
  const [size, setSize] = useState({ width: 0, height: 0 });
  useLayoutEffect(() => {
    const target = element.current!;
    const measure = (): void => {
      if (target.clientWidth > 0) setSize({ width: target.clientWidth, height: target.clientHeight });
    };
    const observer = new ResizeObserver(measure);
    observer.observe(target);
    measure();
    return () => observer.disconnect();
  }, []);
  return size;
}

/** Listens on the whole page, short of the window, where VS Code listens. */
export function usePageEvent<Name extends keyof DocumentEventMap>(
  name: Name,
  listener: (event: DocumentEventMap[Name]) => void,
): void {
  useLayoutEffect(() => {
    document.addEventListener(name, listener);
    return () => document.removeEventListener(name, listener);
  });
}

/** Gives the element the keyboard when the page has it and no control does. It never takes it from an editor. */
export function useRestingFocus(element: RefObject<HTMLElement | null>, present: boolean): void {
  useLayoutEffect(() => {
    const rest = (): void => {
      if (document.hasFocus() && document.activeElement === document.body) element.current?.focus();
    };
    rest();
    window.addEventListener('focus', rest);
    return () => window.removeEventListener('focus', rest);
  }, [present]);
}
