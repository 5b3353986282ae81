import type { Filter } from '../miniclip';
import { plain } from './letters';
import type { Page } from './page';
import type { Condition } from './query';

export type Test = (page: Page, index: number) => boolean;

/** One test for a query's filters and a view's. Filters that exclude each other, such as two kinds, mean "either". */
export function testOf(conditions: Condition[], { kind, source, pinned }: Filter): Test {
  const tests: Test[] = [];
  if (kind) tests.push((page, index) => page.kind(index) === kind);
  if (pinned !== undefined) tests.push((page, index) => page.isPinned(index) === pinned);
  if (source) {
    const wanted = plain(source).toLowerCase();
    tests.push((page, index) => page.source(index) === wanted);
  }
  for (const on of new Set(conditions.map((condition) => condition.on))) {
    const those = (negated: boolean): Test[] =>
      conditions.filter((condition) => condition.on === on && condition.negated === negated).map(holds);
    const [wanted, unwanted] = [those(false), those(true)];
    if (wanted.length > 0) tests.push((page, index) => wanted.some((test) => test(page, index)));
    if (unwanted.length > 0) tests.push((page, index) => !unwanted.some((test) => test(page, index)));
  }
  return tests.length === 0 ? () => true : (page, index) => tests.every((test) => test(page, index));
}

function holds(condition: Condition): Test {
  switch (condition.on) {
    case 'pinned':
      return (page, index) => page.isPinned(index);
    case 'since':
      return (page, index) => page.createdAt(index) >= condition.time;
    case 'before':
      return (page, index) => page.createdAt(index) < condition.time;
    case 'kind':
      return (page, index) => page.kind(index) === condition.value;
    case 'detail':
      return (page, index) => page.detail(index) === condition.value;
    case 'source':
      return (page, index) => page.source(index).includes(condition.value);
    case 'file':
      // A miniclip that was opened from a file has that file's name as its source.
      return (page, index) => page.file(index).includes(condition.value) || page.source(index) === condition.value;
  }
}
