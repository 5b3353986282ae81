import { useState } from 'preact/hooks';
import { useAnswer } from '../page/hooks';
import { call } from './host';
import type { Finding, Step } from './protocol';

export interface Marked extends Finding {
  /** It stays the same while other findings come and go. */
  name: string;
  isChosen: boolean;
}

/** What the open Find and Redact panel marks. All of it is chosen until the user spares it. */
export function useFindings(steps: Step[], isOpen: boolean) {
  const [sought, setSought] = useState('');
  const [spared, setSpared] = useState<string[]>([]);
  const subject = JSON.stringify(isOpen && steps);
  const { value, error, busy } = useAnswer(JSON.stringify([subject, sought]), () =>
    isOpen ? call('find', steps, sought).then((found) => ({ ...found, subject })) : undefined,
  );
  // After another step, the old places would be wrong.
  const found = value?.subject === subject ? value : undefined;
  const marked = (found?.findings ?? []).map((finding): Marked => {
    const name = JSON.stringify([finding.kind, finding.areas]);
    return { ...finding, name, isChosen: !spared.includes(name) };
  });
  return {
    ...{ sought, setSought, marked, busy: isOpen && busy, error: busy ? undefined : error },
    isRead: found !== undefined,
    isWhole: found?.isWhole ?? true,
    choose: ({ name }: Marked, isChosen: boolean): void =>
      setSpared(isChosen ? spared.filter((other) => other !== name) : [...spared, name]),
  };
}
