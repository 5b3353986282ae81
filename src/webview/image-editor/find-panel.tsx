import { Problem } from '../page/controls';
import { Panel } from './panel';
import type { Finding } from './protocol';
import type { Workbench } from './workbench';

const KINDS: Record<Finding['kind'], string> = {
  token: 'Token',
  key: 'Private key',
  password: 'Password',
  address: 'E-mail',
  match: 'Match',
};

/** Lists what is marked in the picture, and blacks out all that is ticked in one step. */
export function FindPanel({ bench }: { bench: Workbench }) {
  const { sought, setSought, marked, choose, busy, error, isRead, isWhole } = bench.findings;
  const chosen = marked.filter(({ isChosen }) => isChosen);
  const blackOut = (): void => {
    bench.add({ kind: 'blackOut', areas: chosen.flatMap(({ areas }) => areas) });
    setSought('');
    bench.closePanel();
  };
  const status = !isRead ? 'Reading the picture…' : marked.length === 0 ? 'Nothing found.' : `${marked.length} found.`;
  return (
    <Panel
      title="Find and Redact"
      action={chosen.length > 0 ? `Black Out ${chosen.length}` : 'Black Out'}
      onAction={chosen.length > 0 && !busy && blackOut}
      onClose={bench.closePanel}
    >
      <input
        type="text"
        aria-label="Text to find"
        placeholder="Also find this text"
        spellcheck={false}
        value={sought}
        onInput={(event) => setSought(event.currentTarget.value)}
      />
      {error ? <Problem>Cannot read the picture: {error}</Problem> : <span role="status">{status}</span>}
      {!isWhole && <Problem>The picture is too large or too dense to be read whole. Crop it first.</Problem>}
      {marked.map((finding) => (
        <label class="row finding-row" key={finding.name}>
          <input
            type="checkbox"
            checked={finding.isChosen}
            onChange={(event) => choose(finding, event.currentTarget.checked)}
          />
          <span>{KINDS[finding.kind]}</span>
          <span class="quiet clipped">{finding.text}</span>
        </label>
      ))}
      <span class="quiet">It reads English only, and can miss things. Look over the picture before you share it.</span>
    </Panel>
  );
}
