import type { RefObject } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Kind, Miniclip } from '../../engine/messages';
import { oneLine } from '../../engine/one-line';
import { ButtonGroup, IconButton, Select } from '../page/controls';
import { openMenu, setMenuSubject, type Actions } from './actions';
import { attempt, call } from './host';
import type { Narrowing, View } from './protocol';
import { SearchBox } from './search-box';

const KINDS: [Kind | undefined, string][] = [
  [undefined, 'All kinds'],
  ['text', 'Text'],
  ['picture', 'Pictures'],
  ['files', 'Files'],
  ['binary', 'Other'],
];

interface FiltersProps {
  searchBox: RefObject<HTMLInputElement | null>;
  narrowing: Narrowing;
  sources: string[];
  onChange(change: Narrowing, pasted?: boolean): void;
  onLeave(): void;
}

export function Filters({ searchBox, narrowing, sources, onChange, onLeave }: FiltersProps) {
  const { search = '', kind, source, pinned } = narrowing;
  // Each added file is a source of its own, so there can be thousands.
  const sourceList = useMemo(() => {
    const names = source === undefined || sources.includes(source) ? sources : [source, ...sources];
    return (
      <Select<string | undefined>
        label="Source"
        value={source}
        choices={[[undefined, 'All sources'], ...names.map((name) => [name, oneLine(name, 30)] as const)]}
        onChange={(source) => onChange({ source })}
      />
    );
  }, [sources, source, onChange]);
  return (
    <div class="row filters" role="search">
      <SearchBox
        input={searchBox}
        search={search}
        onChange={(search, pasted) => onChange({ search }, pasted)}
        onLeave={onLeave}
      />
      <Select label="Kind" value={kind} choices={KINDS} onChange={(kind) => onChange({ kind })} />
      {sourceList}
      <IconButton
        icon="pinned"
        label="Pinned Only"
        pressed={pinned === true}
        onClick={() => onChange({ pinned: pinned ? undefined : true })}
      />
    </div>
  );
}

interface CommandsProps {
  view: View;
  actions: Actions;
  miniclip?: Miniclip;
  targets: number[];
}

export function Commands({ view, actions, miniclip, targets }: CommandsProps) {
  const button = (name: keyof Actions, icon: string, label: string, keys?: string) => {
    const action = actions[name];
    return <IconButton icon={icon} label={label} keys={keys} disabled={!action} onClick={() => action && action()} />;
  };
  const more = (event: MouseEvent): void => {
    // VS Code closes a menu when it hears of a click in the webview.
    event.stopPropagation();
    setMenuSubject(event.currentTarget as HTMLElement, miniclip!, targets);
    openMenu(event.currentTarget as HTMLElement);
  };
  return (
    <ButtonGroup label="Selected miniclips">
      {view.button && (
        <button
          type="button"
          class="button"
          disabled={targets.length === 0}
          onClick={() => attempt(call('pressButton', targets))}
        >
          {view.button}
        </button>
      )}
      {button('copy', 'copy', 'Copy', 'Enter')}
      {button('edit', 'edit', 'Edit Picture', 'E')}
      {button('zoom', 'screen-full', 'Zoom to Full Size', 'Space')}
      {button('save', 'save', 'Save As…', 'Ctrl+S')}
      {!view.readOnly && button('pin', miniclip?.pinned ? 'pinned' : 'pin', miniclip?.pinned ? 'Unpin' : 'Pin', 'P')}
      {!view.readOnly && button('delete', 'trash', 'Delete', 'Delete')}
      <IconButton icon="ellipsis" label="More Actions…" keys="Shift+F10" disabled={!miniclip} onClick={more} />
    </ButtonGroup>
  );
}
