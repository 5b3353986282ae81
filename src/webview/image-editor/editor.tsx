import { useLayoutEffect } from 'preact/hooks';
import { Problem, Progress } from '../page/controls';
import { useAnswer, usePageEvent, usePngUrl, useRestingFocus } from '../page/hooks';
import { isTyping, usePageKeys } from '../page/keys';
import { keysOf } from './commands';
import { DepthPanel } from './depth-panel';
import { useDraft, type Draft } from './draft';
import { FindPanel } from './find-panel';
import { call, state } from './host';
import { usePlan, type Plan } from './plan';
import type { Saving, Taken } from './protocol';
import { SavePanel } from './save-panel';
import { Stage } from './stage';
import { Status } from './status';
import { StretchPanel } from './stretch-panel';
import { Toolbar } from './toolbar';
import { useWorkbench } from './workbench';

export function Editor() {
  const { value: start, error } = useAnswer('', async () => {
    const { source, saving, taken } = await call('start');
    state.keep({ source });
    return { saving, taken: taken ?? state.initial.steps.map((step) => ({ step })) };
  });
  return start ? <Started {...start} /> : <Opening error={error} />;
}

function Started({ saving, taken }: { saving: Saving; taken: Taken[] }) {
  const plan = usePlan(taken);
  const { draft, error } = useDraft(plan.steps, plan.panel === 'depth');
  return draft ? <Loaded plan={plan} draft={draft} saving={saving} error={error} /> : <Opening error={error} />;
}

function Opening({ error }: { error?: string }) {
  return <main class="blank">{error ? <Problem>Cannot open the picture: {error}</Problem> : <Progress />}</main>;
}

interface LoadedProps {
  plan: Plan;
  draft: Draft;
  saving: Saving;
  error?: string;
}

function Loaded({ plan, draft, saving, error }: LoadedProps) {
  const bench = useWorkbench(plan, draft, saving);
  const { panel, result, type, options } = bench;
  const isSaving = panel === 'save';
  const subject = JSON.stringify(isSaving && result);
  const preview = useAnswer(isSaving ? JSON.stringify([subject, type.id, options]) : '', () =>
    isSaving ? call('previewFile', result, type.id, options).then((file) => ({ ...file, subject })) : undefined,
  );
  const fileUrl = usePngUrl(preview.value?.png);

  useLayoutEffect(() => {
    state.keep({ steps: plan.taken.filter(({ pasted }) => !pasted).map(({ step }) => step) });
    void call('noteSteps', plan.taken);
  }, [plan.taken]);
  usePageKeys((event) => keysOf(bench, event));
  // VS Code's own menu offers a copy that would copy nothing.
  usePageEvent('contextmenu', (event) => isTyping(event) || event.preventDefault());
  useRestingFocus(bench.viewport.stage, true);

  return (
    <>
      <Toolbar bench={bench} />
      {error && (
        <div class="bar failure">
          <Problem>The last step failed: {error}. Undo takes it back.</Problem>
        </div>
      )}
      <main>
        {(bench.busy || (isSaving && preview.busy) || (!draft.exact && !error)) && <Progress />}
        <Stage bench={bench} fileUrl={preview.value?.subject === subject ? fileUrl : undefined} />
        {panel === 'stretch' && <StretchPanel bench={bench} />}
        {panel === 'depth' && <DepthPanel bench={bench} />}
        {panel === 'find' && <FindPanel bench={bench} />}
        {isSaving && <SavePanel bench={bench} preview={preview} />}
      </main>
      <Status bench={bench} />
    </>
  );
}
