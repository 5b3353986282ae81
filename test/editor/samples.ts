// One text of each sort that the views tell apart, the oldest first.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratch } from '../support/basics';

export const SAMPLES = {
  log: `Build log\n${'all is well\n'.repeat(2000)}  warning: the Köln depot refused a parcel\nDone`,
  command: 'docker compose logs --follow web',
  url: 'https://example.com/docs/docker',
  path: '/etc/nginx/nginx.conf',
  email: 'orders@example.com',
  json: '{"name": "depot", "open": true, "bays": 12}',
  table: 'City\tOrders\nLyon\t120\n"<b>Bonn</b>"\t7\n',
  colour: '#ff8800',
  code: '// Adds the tax.\nexport function total(net: number) {\n  const label = "<img src=x>";\n  return net * 1.19;\n}',
};

/** Returns their ids, by the same names. */
export async function addSamples(editor) {
  const folder = scratch();
  const files = Object.entries(SAMPLES).map(([name, text]) => {
    writeFileSync(join(folder, `${name}.txt`), text);
    return join(folder, `${name}.txt`);
  });
  const ids = String(await editor.cli.run('add', ...files)).split('\n');
  return Object.fromEntries(Object.keys(SAMPLES).map((name, index) => [name, Number(ids[index])]));
}
