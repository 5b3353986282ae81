// The layers: what each folder may import besides itself. docs/architecture.md explains them.
const MESSAGES = 'engine/(messages|presentation|one-line|rpc)\\.ts';
const LAYERS = {
  'extension\\.ts': ['ui/'],
  'ui/': ['engine/client\\.ts', MESSAGES, 'webview/.*protocol\\.ts', 'system/'],
  'webview/': [MESSAGES],
  'cli/': ['engine/'],
  'engine/': ['clipboard/', 'history/', 'print/', 'codecs/', 'imaging/', 'system/'],
  'clipboard/': ['history/miniclip\\.ts', 'system/'],
  'history/': [],
  'print/': ['codecs/', 'imaging/', 'system/'],
  'codecs/': ['imaging/', 'system/windows-formats\\.ts'],
  'imaging/': [],
  'system/': [],
};

module.exports = {
  forbidden: [
    ...Object.entries(LAYERS).map(([layer, allowed]) => ({
      name: `layer-${layer.replace(/\W.*/, '')}`,
      severity: 'error',
      from: { path: `^src/${layer}` },
      to: { path: '^src/', pathNot: `^src/(${[layer, ...allowed].join('|')})` },
    })),
    {
      // These write rows without asking for what `admit` returns.
      name: 'tables-only-in-history',
      severity: 'error',
      from: { pathNot: '^src/history/' },
      to: {
        path: '^src/history/(rows|payloads|picture-texts|shelves|search/entries|twins|database/(database|salvage))\\.ts',
      },
    },
    {
      name: 'vscode-only-in-ui',
      severity: 'error',
      from: { pathNot: '^src/(ui/|extension\\.ts)' },
      to: { path: '^vscode$|@types/vscode' },
    },
    {
      name: 'no-node-in-webview',
      severity: 'error',
      from: { path: '^src/webview/' },
      to: { dependencyTypes: ['core'] },
    },
    {
      name: 'no-cycles',
      severity: 'error',
      from: {},
      to: { circular: true },
    },
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.json' },
  },
};
