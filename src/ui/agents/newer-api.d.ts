import 'vscode';

declare module 'vscode' {
  /** Images in a tool's result. The oldest VS Code that ClipDeck runs on may lack them. */
  export const LanguageModelDataPart: (new (data: Uint8Array, mimeType: string) => LanguageModelTextPart) | undefined;
}
