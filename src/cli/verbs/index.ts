import type { Verb } from '../verb';
import { add } from './add';
import { clear, pin, unpin } from './arranging';
import { capture } from './capture';
import { exportVerb, importVerb } from './catalogs';
import { completionsOf } from './completions';
import { convert } from './convert';
import { copy, next } from './copy';
import { erase } from './delete';
import { doctor } from './doctor';
import { decrypt, encrypt } from './encryption';
import { find } from './find';
import { get } from './get';
import { index } from './indexing';
import { list } from './list';
import { mcp } from './mcp';
import { pause, resume } from './pausing';
import { sheet } from './sheet';
import { split } from './split';
import { watch } from './watch';

export const VERBS: Record<string, Verb> = {
  watch,
  pause,
  resume,
  copy,
  next,
  capture,
  doctor,
  list,
  find,
  index,
  pin,
  unpin,
  delete: erase,
  clear,
  get,
  add,
  split,
  convert,
  sheet,
  export: exportVerb,
  import: importVerb,
  encrypt,
  decrypt,
  mcp,
  completions: completionsOf(() => VERBS),
};
