// Text that is drawn as what it is: a table or a colour.
import { useMemo } from 'preact/hooks';
import { cellsOf } from './cells';

const MOST_COLUMNS = 40;

export function Table({ text, mostRows }: { text: string; mostRows: number }) {
  const rows = useMemo(() => cellsOf(text, mostRows + 1), [text, mostRows]);
  const isCut = rows.length > mostRows || rows.some((row) => row.length > MOST_COLUMNS);
  return (
    <table class="cells">
      {isCut && <caption class="quiet">Only the start is shown.</caption>}
      <tbody>
        {rows.slice(0, mostRows).map((row) => (
          <tr>
            {row.slice(0, MOST_COLUMNS).map((cell) => (
              <td class={/^[-+$€£]?\d[\d.,]*%?$/.test(cell) ? 'number' : undefined}>{cell}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export function Swatch({ colour }: { colour: string }) {
  return (
    <div class="swatch checkerboard">
      <div style={{ backgroundColor: colour }} />
    </div>
  );
}
