import type { ComponentChildren } from 'preact';
import type { Layout } from '../../engine/messages';
import { NumberField } from '../page/number-field';
import { Select } from '../page/controls';

type Choice = 'paper' | 'orientation' | 'scale' | 'position' | 'captions';

const TITLES: { [Key in Choice]: Record<Layout[Key], string> } = {
  paper: { A4: 'A4', A3: 'A3', A5: 'A5', Letter: 'Letter', Legal: 'Legal' },
  orientation: { portrait: 'Portrait', landscape: 'Landscape' },
  scale: { fit: 'Fit the page', actual: 'Actual size', stretch: 'Stretch' },
  position: {
    'top-left': 'Top left',
    top: 'Top',
    'top-right': 'Top right',
    left: 'Left',
    centre: 'Centre',
    right: 'Right',
    'bottom-left': 'Bottom left',
    bottom: 'Bottom',
    'bottom-right': 'Bottom right',
  },
  captions: { name: 'Name or file name', source: 'Source', none: 'None' },
};
const FONTS = ['DejaVu Sans Mono', 'DejaVu Sans', 'DejaVu Serif'];

export function Field({ name, children }: { name: string; children: ComponentChildren }) {
  return (
    <div class="field">
      <span>{name}</span>
      <div class="row">{children}</div>
    </div>
  );
}

interface LayoutFieldsProps {
  layout: Layout;
  shows: 'picture' | 'text' | 'sheet';
  onChange(change: Partial<Layout>): void;
}

export function LayoutFields({ layout, shows, onChange }: LayoutFieldsProps) {
  const choice = (key: Choice, name: string) => (
    <Field name={name}>
      <Select<string>
        label={name}
        value={layout[key]}
        choices={Object.entries(TITLES[key])}
        onChange={(value) => onChange({ [key]: value })}
      />
    </Field>
  );
  const numbers = (key: 'marginsMm' | 'stretchPercent' | 'grid', name: string, labels: string[]) => (
    <Field name={name}>
      {labels.map((label, at) => (
        <NumberField
          label={label}
          value={layout[key][at]}
          onChange={(value) => onChange({ [key]: layout[key].with(at, value) })}
        />
      ))}
    </Field>
  );
  const number = (key: 'fontSize' | 'gapMm', name: string) => (
    <Field name={name}>
      <NumberField label={name} value={layout[key]} onChange={(value) => onChange({ [key]: value })} />
    </Field>
  );

  return (
    <>
      {choice('paper', 'Paper')}
      {choice('orientation', 'Orientation')}
      {numbers('marginsMm', 'Margins in mm: top, right, bottom, left', [
        'Top margin',
        'Right margin',
        'Bottom margin',
        'Left margin',
      ])}
      {shows === 'picture' && choice('scale', 'Size')}
      {shows === 'picture' &&
        layout.scale === 'stretch' &&
        numbers('stretchPercent', 'Percent of the page’s width and height', ['Width', 'Height'])}
      {shows === 'picture' && choice('position', 'Position')}
      {shows === 'text' && (
        <Field name="Font: any that is installed">
          <input
            type="text"
            aria-label="Font"
            list="fonts"
            value={layout.font}
            onInput={({ currentTarget }) => onChange({ font: currentTarget.value })}
          />
          <datalist id="fonts">
            {FONTS.map((font) => (
              <option value={font} />
            ))}
          </datalist>
        </Field>
      )}
      {shows === 'text' && number('fontSize', 'Font size in points')}
      {shows === 'sheet' && numbers('grid', 'Cells across and down', ['Across', 'Down'])}
      {shows === 'sheet' && number('gapMm', 'Gap between cells in mm')}
      {shows === 'sheet' && choice('captions', 'Captions')}
    </>
  );
}
