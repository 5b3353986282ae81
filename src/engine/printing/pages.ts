import type { History } from '../../history/history';
import type { Printed } from '../../print/printout';
import { storedPlainText } from '../files/plain-text';
import { makePdf, type Order } from './press';

/** A miniclip's id, or a picture that is not in the history, such as a crop. */
export type PrintItem = number | { picture: Uint8Array };

const PART_LETTERS = 50_000;

export function contentOf(history: History, item: PrintItem): Uint8Array | string {
  if (typeof item !== 'number') return item.picture;
  const { kind, picture } = history.get(item);
  const content =
    kind === 'picture' && picture ? history.formats(item, [picture])[0]!.bytes : storedPlainText(history, item);
  if (content === undefined) throw new Error(`Miniclip ${item} holds no text or picture to print.`);
  return content;
}

/** Each item starts a page. */
export function printPages(history: History, items: PrintItem[], order: Order): Promise<Printed> {
  const { task } = order;
  return makePdf(order, async ({ pdf, decoder }) => {
    for (const [index, item] of items.entries()) {
      await task.step(index, items.length);
      const content = contentOf(history, item);
      if (typeof content !== 'string') await pdf.run('addPicture', await decoder.run('printable', content));
      else {
        for (let start = 0, end: number; start < content.length; start = end) {
          end = endOfPart(content, start);
          await pdf.run('addText', content.slice(start, end), start > 0);
          await task.step(index + end / content.length, items.length);
        }
      }
    }
  });
}

/** After a line, or else between two letters. */
function endOfPart(text: string, start: number): number {
  const most = start + PART_LETTERS;
  if (most >= text.length) return text.length;
  const lineEnd = text.slice(start, most).lastIndexOf('\n');
  return lineEnd >= 0 ? start + lineEnd + 1 : most - Number(/[\udc00-\udfff]/.test(text[most]!));
}
