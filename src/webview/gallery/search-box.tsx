import type { RefObject } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { Icon, IconButton } from '../page/controls';
import { useAnswer } from '../page/hooks';
import { handleKey } from '../page/keys';
import type { Hint } from '../page/protocol';
import { call } from './host';

interface SearchBoxProps {
  input: RefObject<HTMLInputElement | null>;
  search: string;
  onChange(search: string, pasted?: boolean): void;
  onLeave(): void;
}

/** The search box, which lists the sorts of filter at a button and finishes one that is being typed. */
export function SearchBox({ input, search, onChange, onLeave }: SearchBoxProps) {
  const [offers, setOffers] = useState<'opening' | 'finishing'>();
  const [at, setAt] = useState(0);
  const answer = useAnswer(`${offers} ${search}`, () => offers && call('hints', search, offers === 'opening'));
  const hints = (offers && answer.value) || [];
  const isOpen = hints.length > 0;
  useLayoutEffect(() => setAt(0), [search, offers]);
  useLayoutEffect(() => document.getElementById(`hint-${at}`)?.scrollIntoView({ block: 'nearest' }), [at]);

  const type = (text: string, pasted?: boolean): void => {
    setOffers('finishing');
    onChange(text, pasted);
  };
  /** The hints in sight may be those of the search before the last key. */
  const take = (hint: Hint | undefined): void => (hint && !answer.busy ? type(hint.search) : undefined);
  const step = (by: number) => () => setAt((at + by + hints.length) % hints.length);
  const keys = isOpen
    ? { ArrowDown: step(1), ArrowUp: step(-1), Enter: () => take(hints[at]), Escape: () => setOffers(undefined) }
    : { ArrowDown: onLeave, Enter: onLeave, Escape: search ? () => onChange('') : onLeave };
  const toggleFilters = (): void => {
    input.current!.focus();
    setOffers(offers === 'opening' ? undefined : 'opening');
  };

  return (
    // A click on the button or on a hint leaves the keyboard in the box.
    <div class="row search" onMouseDown={(event) => event.target !== input.current && event.preventDefault()}>
      <input
        ref={input}
        type="text"
        role="combobox"
        aria-label="Search"
        aria-expanded={isOpen}
        aria-controls="hints"
        aria-activedescendant={isOpen ? `hint-${at}` : undefined}
        placeholder="Search"
        spellcheck={false}
        value={search}
        onInput={(event) => type(event.currentTarget.value, /^insertFrom/.test(event.inputType))}
        onKeyDown={(event) => handleKey(event, keys)}
        onFocus={() => void call('prepareSearch').catch(() => undefined)}
        onBlur={() => setOffers(undefined)}
      />
      <IconButton icon="filter" label="Add a Filter" pressed={offers === 'opening'} onClick={toggleFilters} />
      <div id="hints" class="hints" role="listbox" aria-label="Filters" aria-busy={answer.busy} hidden={!isOpen}>
        {hints.map((hint, index) => (
          <div id={`hint-${index}`} class="row" role="option" aria-selected={index === at} onClick={() => take(hint)}>
            <Icon name={hint.icon} />
            {hint.filter}
            <small class="clipped">{hint.meaning}</small>
          </div>
        ))}
      </div>
    </div>
  );
}
