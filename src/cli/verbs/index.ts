import type { Verb } from '../verb';
import { add } from './add';
import { capture } from './capture';
import { exportVerb, importVerb } from './catalogs';
import { convert } from './convert';
import { copy, next } from './copy';
import { erase } from './delete';
import { doctor } from './doctor';
import { find } from './find';
import { get } from './get';
import { index } from './indexing';
import { list } from './list';
import { sheet } from './sheet';
import { split } from './split';
import { watch } from './watch';

export const VERBS: Record<string, Verb> = {
  watch,
  copy,
  next,
  capture,
  doctor,
  list,
  find,
  index,
  delete: erase,
  get,
  add,
  split,
  convert,
  sheet,
  export: exportVerb,
  import: importVerb,
};
