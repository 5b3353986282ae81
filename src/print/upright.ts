import { found, numberIn, OwnPdf } from './own-pdf';

/**
 * What to append to a PDF so that its landscape pages lie turned on portrait paper. macOS does not turn them for `lp`,
 * and cuts them off instead. It is empty if there are none.
 */
export function uprightUpdate(bytes: Buffer): Buffer {
  const pdf = new OwnPdf(bytes);
  let nextId = numberIn(pdf.trailer, 'Size');
  let [body, table] = ['', ''];
  const add = (id: number, text: string): void => {
    table += `${id} 1\n${String(bytes.length + body.length).padStart(10, '0')} 00000 n \n`;
    body += `${id} 0 obj\n${text}\nendobj\n`;
  };
  for (const { id, dictionary, width, height } of pdf.pages().filter(({ width, height }) => width > height)) {
    const turn = `0 1 -1 0 ${height} 0 cm\n`;
    const turned = dictionary
      .replace(/\/MediaBox \[[^\]]*\]/, `/MediaBox [0 0 ${height} ${width}]`)
      .replace(/\/Contents (\d+ 0 R)/, `/Contents [${nextId} 0 R $1]`);
    add(id, turned);
    add(nextId++, `<< /Length ${turn.length} >>\nstream\n${turn}\nendstream`);
  }
  if (!body) return Buffer.alloc(0);
  const trailer = found(/trailer\n<<([^]*)>>/, pdf.trailer).replace(
    /\/Size \d+/,
    `/Size ${nextId}\n/Prev ${pdf.tableAt}`,
  );
  const end = `trailer\n<<${trailer}>>\nstartxref\n${bytes.length + body.length}\n%%EOF\n`;
  return Buffer.from(`${body}xref\n0 1\n0000000000 65535 f \n${table}${end}`, 'latin1');
}
