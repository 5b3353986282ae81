import type { Filter } from '../miniclip';
import { plain } from './letters';
import type { Block } from './page';
import type { Condition } from './query';

export type Test = (block: Block, index: number) => boolean;

/** One test for a query's filters and a view's. Filters that exclude each other, such as two kinds, mean "either". */
export function testOf(conditions: Condition[], { kind, source, pinned }: Filter): Test {
  const tests: Test[] = [];
  if (kind) tests.push((block, index) => block.kind(index) === kind);
  if (pinned !== undefined) tests.push((block, index) => block.isPinned(index) === pinned);
  if (source) {
    const wanted = plain(source).toLowerCase();
    tests.push((block, index) => block.source(index) === wanted);
  }
  for (const on of new Set(conditions.map((condition) => condition.on))) {
    const those = (negated: boolean): Test[] =>
      conditions.filter((condition) => condition.on === on && condition.negated === negated).map(holds);
    const [wanted, unwanted] = [those(false), those(true)];
    if (wanted.length > 0) tests.push((block, index) => wanted.some((test) => test(block, index)));
    if (unwanted.length > 0) tests.push((block, index) => !unwanted.some((test) => test(block, index)));
  }
  return tests.length === 0 ? () => true : (block, index) => tests.every((test) => test(block, index));
}

function holds(condition: Condition): Test {
  switch (condition.on) {
    case 'pinned':
      return (block, index) => block.isPinned(index);
    case 'since':
      return (block, index) => block.createdAt(index) >= condition.time;
    case 'before':
      return (block, index) => block.createdAt(index) < condition.time;
    case 'kind':
      return (block, index) => block.kind(index) === condition.value;
    case 'detail':
      return (block, index) => block.detail(index) === condition.value;
    case 'source':
      return (block, index) => block.source(index).includes(condition.value);
    case 'file':
      // A miniclip that was opened from a file has that file's name as its source.
      return (block, index) => block.file(index).includes(condition.value) || block.source(index) === condition.value;
  }
}
