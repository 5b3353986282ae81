// Code in the colours of the editor's theme. The highlighter returns a tree, so no content is ever parsed as HTML.
import type { ComponentChildren } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import { call } from './host';

type Token = ReturnType<NonNullable<Window['highlighter']>['highlight']>['children'][number];

/** Some grammars take quadratic time, so the rest of a longer text stays plain. */
const MOST_LETTERS = 12_000;
/** Themes colour the words that declare apart from those that steer, and highlight.js calls both keywords. */
const STORAGE = /^(const|let|var|function|class|interface|type|enum|struct|def|fn|func|async|static|public|private)$/;

const ownScript = document.currentScript as HTMLScriptElement;
let loading: Promise<unknown> | undefined;

function loadHighlighter(): Promise<unknown> {
  const script = Object.assign(document.createElement('script'), {
    src: new URL('highlighter.js', ownScript.src).href,
    nonce: ownScript.nonce,
  });
  document.head.append(script);
  return new Promise((resolve) => script.addEventListener('load', resolve));
}

function followTheme(): void {
  const { body } = document;
  let applied: string[] = [];
  const apply = async (): Promise<void> => {
    const theme = body.dataset.vscodeThemeId ?? '';
    const colours = await call('syntaxColours', theme).catch(() => ({}));
    if (theme !== (body.dataset.vscodeThemeId ?? '')) return;
    for (const token of applied) body.style.removeProperty(`--syntax-${token}`);
    for (const [token, colour] of Object.entries(colours)) body.style.setProperty(`--syntax-${token}`, colour);
    applied = Object.keys(colours);
  };
  new MutationObserver(() => void apply()).observe(body, { attributeFilter: ['data-vscode-theme-id'] });
  void apply();
}

function draw(token: Token): ComponentChildren {
  if (token.type !== 'element') return token.type === 'text' ? token.value : null;
  const [first] = token.children;
  const classes = (token.properties.className as string[]).join(' ');
  const declares = classes === 'hljs-keyword' && first?.type === 'text' && STORAGE.test(first.value);
  return <span class={declares ? 'hljs-storage' : classes}>{token.children.map(draw)}</span>;
}

export function Code({ text, language }: { text: string; language: string }) {
  const [highlighter, setHighlighter] = useState(window.highlighter);
  useEffect(() => {
    if (!loading) followTheme();
    loading ??= loadHighlighter();
    void loading.then(() => setHighlighter(window.highlighter));
  }, []);
  return useMemo(() => {
    if (!highlighter?.registered(language)) return <>{text}</>;
    const { children } = highlighter.highlight(language, text.slice(0, MOST_LETTERS));
    return <>{[...children.map(draw), text.slice(MOST_LETTERS)]}</>;
  }, [highlighter, text, language]);
}
