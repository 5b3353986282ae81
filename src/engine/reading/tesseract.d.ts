declare module 'tesseract.js-core/tesseract-core-simd-lstm.js' {
  export interface Api {
    Init(folder: string, language: string, engineMode: number): number;
    SetVariable(name: string, value: string): boolean;
    SetPageSegMode(mode: number): void;
    /** Loads the file `/input`. */
    SetImageFile(): number;
    Recognize(monitor: null): number;
    GetTSVText(page: number): string;
  }
  export interface Core {
    FS: { writeFile(path: string, bytes: Uint8Array): void; unlink(path: string): void };
    TessBaseAPI: new () => Api;
  }
  export default function load(options: { wasmBinary: Uint8Array; print(): void; printErr(): void }): Promise<Core>;
}
