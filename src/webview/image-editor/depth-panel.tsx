import { Select } from '../page/controls';
import { Field, Panel, Tick } from './panel';
import type { Reduction } from './protocol';
import type { Workbench } from './workbench';

const DEPTHS: [Reduction['depth'], string][] = [
  [24, '24 bit, no transparency'],
  [8, '8 bit, 256 colours'],
  [4, '4 bit, 16 colours'],
  [1, '1 bit, 2 colours'],
];

/** While it is open, the picture shows what its choices would make. */
export function DepthPanel({ bench }: { bench: Workbench }) {
  const { reduction } = bench;
  const change = (choice: Partial<Reduction>): void => bench.setReduction({ ...reduction, ...choice });
  const reduce = (): void => {
    bench.add(reduction);
    bench.closePanel();
  };
  return (
    <Panel title="Colour Depth" action="Reduce" onAction={reduce} onClose={bench.closePanel}>
      <Field title="Depth">
        <Select label="Depth" value={reduction.depth} choices={DEPTHS} onChange={(depth) => change({ depth })} />
      </Field>
      {reduction.depth <= 8 && (
        <>
          <Field title="Palette">
            <Select
              label="Palette"
              value={reduction.palette}
              choices={[
                ['optimal', 'Optimal'],
                ['web', 'Web-safe'],
              ]}
              onChange={(palette) => change({ palette })}
            />
          </Field>
          <Tick title="Dither" value={reduction.dither ?? false} onChange={(dither) => change({ dither })} />
        </>
      )}
    </Panel>
  );
}
