import { render } from 'preact';
import { useState } from 'preact/hooks';
import type { Destination, Layout } from '../../engine/messages';
import { messageOf } from '../../engine/rpc';
import { connect } from '../page/connection';
import { Problem, Select } from '../page/controls';
import { useAnswer, usePngUrl } from '../page/hooks';
import '../page/page.css';
import '../page/controls.css';
import './print-setup.css';
import { Field, LayoutFields } from './fields';
import { Paper } from './paper';
import type { Mode, PrintSetupHost, Start } from './protocol';

const ACTIONS: Record<Destination['to'], string> = { printer: 'Print', file: 'Save…', viewer: 'Open' };

const call = connect<PrintSetupHost>();

function PrintSetupPage({ start }: { start: Start }) {
  const [preset] =
    start.destinations.find(([each]) => JSON.stringify(each) === JSON.stringify(start.destination)) ??
    start.destinations[0]!;
  // Until the user picks a destination, the remembered one stays, even if that printer is away for now.
  const [setup, setSetup] = useState<{ layout: Layout; destination?: Destination }>({ layout: start.layout });
  const destination = setup.destination ?? preset;
  const [mode, setMode] = useState<Mode>(start.mode);
  const [failure, setFailure] = useState<string>();
  const { value: page, error } = useAnswer(JSON.stringify([setup, mode]), () => call('preview', setup, mode));
  const picture = usePngUrl(start.png);
  const print = (): void => {
    setFailure(undefined);
    call('print', { ...setup, destination }, mode).catch((cause) => setFailure(messageOf(cause)));
  };

  return (
    <main>
      <div class="desk">
        {page ? <Paper page={page} picture={picture} font={setup.layout.font} /> : error && <Problem>{error}</Problem>}
      </div>
      <section class="side" aria-label="Layout">
        <Field name="Print">
          <Select<Mode> label="Print" value={mode} choices={start.modes} onChange={setMode} />
        </Field>
        <LayoutFields
          layout={setup.layout}
          shows={mode === 'sheet' ? 'sheet' : start.png ? 'picture' : 'text'}
          onChange={(change) => setSetup({ ...setup, layout: { ...setup.layout, ...change } })}
        />
        <Field name="Send to">
          <Select
            label="Send to"
            value={destination}
            choices={start.destinations}
            onChange={(picked) => setSetup({ ...setup, destination: picked })}
          />
        </Field>
        <button type="button" class="button" aria-disabled={error !== undefined} onClick={() => error ?? print()}>
          {ACTIONS[destination.to]}
        </button>
        {failure && <Problem>{failure}</Problem>}
      </section>
    </main>
  );
}

call('start').then(
  (start) => render(<PrintSetupPage start={start} />, document.body),
  (error) => render(<Problem>{messageOf(error)}</Problem>, document.body),
);
