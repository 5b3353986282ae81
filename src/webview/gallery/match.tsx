import type { Excerpt } from '../../engine/messages';

/** The line that a search found. It `fills` the tile of a miniclip that has no other. */
export function Match({ excerpt: { text, marks, line }, fills }: { excerpt: Excerpt; fills: boolean }) {
  return (
    <div class={fills ? 'match face' : 'match'} aria-hidden={fills}>
      <pre>
        {!fills && line !== undefined && <span class="quiet">{line}: </span>}
        {marks.map(([start, end], index) => [
          text.slice(marks[index - 1]?.[1] ?? 0, start),
          <mark>{text.slice(start, end)}</mark>,
        ])}
        {text.slice(marks.at(-1)?.[1] ?? 0)}
      </pre>
    </div>
  );
}
