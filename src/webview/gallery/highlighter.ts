// A bundle of its own, which the gallery loads when it first shows code.
import dockerfile from 'highlight.js/lib/languages/dockerfile';
import powershell from 'highlight.js/lib/languages/powershell';
import { common, createLowlight } from 'lowlight';

const lowlight = createLowlight({ ...common, dockerfile, powershell });
// VS Code's names for languages that highlight.js knows by another.
lowlight.registerAlias({
  bash: ['shellscript'],
  javascript: ['javascriptreact'],
  typescript: ['typescriptreact'],
  xml: ['vue', 'svelte'],
  json: ['jsonl'],
  yaml: ['dockercompose'],
  ini: ['properties'],
  objectivec: ['objective-c'],
});

declare global {
  interface Window {
    highlighter?: typeof lowlight;
  }
}
window.highlighter = lowlight;
