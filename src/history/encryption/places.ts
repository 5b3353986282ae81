// The place that each sealed value is tied to. These names are part of the store's format.
/** The start of a payload's blinded hash. */
export const tagOf = (hash: Uint8Array): string => Buffer.from(hash).toString('base64url', 0, 12);

export const PLACES = {
  payload: (tag: string): string => `payload ${tag}`,
  thumbnail: (payload: number, edge: number): string => `thumbnail ${payload} ${edge}`,
  pictureText: (payload: number): string => `picture text ${payload}`,
  longText: (miniclip: number): string => `long text ${miniclip}`,
  searchPage: (workspace: number, page: number): string => `search page ${workspace} ${page}`,
  workspace: (blindedKey: string): string => `workspace ${blindedKey}`,
  miniclip: (id: number): string => `miniclip ${id}`,
  state: (key: string): string => `state ${key}`,
  filePart: (name: string, offset: number): string => `file ${name} ${offset}`,
};
