// What is copied for the screenshots. The pictures are drawn with ImageMagick.
import { magick } from '../../test/support/pictures';

const png = (size, background, drawing) =>
  magick([
    '-size',
    size,
    `xc:${background}`,
    '-font',
    'DejaVu-Sans',
    '-draw',
    drawing.join(' '),
    '-depth',
    '8',
    '-strip',
    'png:-',
  ]);
const text = (x, y, size, colour, words) => `fill "${colour}" stroke none font-size ${size} text ${x},${y} "${words}"`;
const card = (x, y, width, height, fill = '#ffffff') =>
  `fill "${fill}" stroke "#dde1e8" stroke-width 1 roundrectangle ${x},${y} ${x + width},${y + height} 10,10`;

const LATENCY = [118, 124, 112, 130, 121, 127, 119, 135, 128, 342, 318, 164, 131, 122, 126, 117];

export function dashboard() {
  const points = LATENCY.map((value, index) => `${290 + index * 56},${560 - value * 0.72}`).join(' ');
  const figures = [
    ['Requests', '1.28 M'],
    ['p95 latency', '342 ms'],
    ['Error rate', '0.04 %'],
  ];
  return png('1200x720', '#f4f6fa', [
    'fill "#1f2a44" rectangle 0,0 200,720 fill "#34446b" roundrectangle 12,96 188,136 6,6',
    text(26, 54, 22, '#ffffff', 'Checkout API'),
    ...['Overview', 'Traces', 'Deploys', 'Alerts', 'Settings'].map((name, at) =>
      text(28, 122 + at * 46, 17, '#d5dcef', name),
    ),
    text(232, 56, 26, '#1f2a44', 'Overview, last 24 hours'),
    ...figures.flatMap(([name, value], at) => [
      card(232 + at * 318, 84, 300, 112),
      text(254 + at * 318, 120, 16, '#5b6478', name),
      text(254 + at * 318, 170, 36, '#1f2a44', value),
    ]),
    card(232, 216, 936, 372),
    text(254, 252, 17, '#1f2a44', 'p95 latency (ms)'),
    ...[0, 100, 200, 300].flatMap((value) => [
      `stroke "#e6e9f0" line 290,${560 - value * 0.72} 1130,${560 - value * 0.72}`,
      text(250, 565 - value * 0.72, 13, '#5b6478', ` ${value}`),
    ]),
    `fill "#3b7bf022" stroke none polygon 290,560 ${points} 1130,560`,
    `fill none stroke "#3b7bf0" stroke-width 3 stroke-linejoin round polyline ${points}`,
    card(232, 608, 936, 84),
    text(254, 657, 17, '#5b6478', 'Account'),
    text(350, 657, 17, '#1f2a44', 'billing@example.com'),
    text(720, 657, 17, '#5b6478', 'Release'),
    text(810, 657, 17, '#1f2a44', 'v2.14.0, deployed 14:05'),
  ]);
}

function flow() {
  const stages = ['Cart', 'Payment', 'Receipt'];
  return png('720x400', '#ffffff', [
    ...stages.flatMap((name, at) => [
      card(30 + at * 240, 80, 180, 90, ['#dbeafe', '#fef3c7', '#dcfce7'][at]),
      text(120 + at * 240 - name.length * 8, 135, 28, '#1f2a44', name),
    ]),
    card(270, 250, 180, 90, '#fee2e2'),
    text(322, 305, 28, '#1f2a44', 'Retry'),
    'stroke "#5b6478" stroke-width 3 line 210,125 262,125 line 450,125 502,125 line 360,170 360,242 fill "#5b6478"',
    'polygon 268,125 256,118 256,132 polygon 508,125 496,118 496,132 polygon 360,248 353,236 367,236',
  ]);
}

const failure = () =>
  png('640x400', '#f4f6fa', [
    card(40, 50, 560, 300),
    text(76, 124, 36, '#b42318', 'Payment failed'),
    text(76, 186, 24, '#1f2a44', 'Gateway timeout after 30 seconds.'),
    text(76, 226, 24, '#1f2a44', 'Your card was not charged.'),
    card(404, 266, 160, 54, '#dbeafe'),
    text(432, 301, 22, '#1f2a44', 'Try again'),
  ]);

const logo = () =>
  png('400x400', 'none', [
    'fill "#3b7bf0" roundrectangle 70,140 330,360 36,36',
    'fill none stroke "#f5a524" stroke-width 26 stroke-linecap round bezier 140,180 120,20 280,20 260,180',
    'stroke white stroke-linejoin round polyline 150,260 190,300 256,226',
  ]);

const hills = () =>
  magick([
    ...['-size', '960x600', 'gradient:#41337a-#ffb88c', '-draw'],
    'fill "#fff1c9" circle 640,330 640,400 fill "#8a5a8c" polygon 0,420 180,270 330,390 480,300 720,450 860,360 960,420 960,600 0,600 ' +
      'fill "#4a3566" polygon 0,500 140,430 380,520 600,420 800,510 960,470 960,600 0,600',
    ...['-depth', '8', '-strip', 'png:-'],
  ]);

export const CODE = `export async function retry<T>(work: () => Promise<T>, tries = 3) {
  for (let attempt = 1; ; attempt++) {
    try {
      return await work();
    } catch (error) {
      if (attempt === tries) throw error;
      await sleep(2 ** attempt * 100);
    }
  }
}
`;

const plain = (text) => [{ name: 'UTF8_STRING', text }];
const picture = (bytes) => [{ name: 'image/png', bytes }];

/** Oldest first. */
export const copies = () => [
  {
    source: 'code',
    title: 'Release checklist',
    pinned: true,
    formats: plain('[x] Update the changelog\n[x] Tag v2.14.0\n[ ] Watch p95 latency\n[ ] Announce'),
  },
  { source: 'terminal', formats: plain('docker compose up --build checkout') },
  { source: 'photos', title: 'Landing page banner', formats: picture(hills()) },
  {
    source: 'browser',
    formats: plain('{\n  "order": 48213,\n  "status": "paid",\n  "total": 129.9,\n  "currency": "EUR"\n}'),
  },
  { source: 'drawing', title: 'Logo', formats: picture(logo()) },
  {
    source: 'files',
    formats: [
      {
        name: 'text/uri-list',
        text: ['invoice.pdf', 'orders.csv', 'notes.md'].map((name) => `file:///shop/${name}\r\n`).join(''),
      },
    ],
  },
  {
    source: 'code',
    formats: plain("SELECT id, total\nFROM orders\nWHERE status = 'failed'\nORDER BY created_at DESC\nLIMIT 20;"),
  },
  { source: 'drawing', title: 'Checkout flow', formats: picture(flow()) },
  { source: 'terminal', formats: plain('curl --connect-timeout 5 https://example.com/health') },
  {
    source: 'terminal',
    formats: plain('14:05:02 POST /pay\n14:05:02 charging order 48213\n14:05:32 upstream timeout\n14:05:33 retrying'),
  },
  { source: 'browser', formats: picture(failure()) },
  { source: 'sheets', formats: plain('Region\tOrders\tFailed\nNorth\t1204\t3\nSouth\t987\t41\nWest\t1530\t2') },
  { source: 'browser', formats: plain('https://example.com/docs/webhooks#retries') },
  { source: 'code', formats: plain(CODE) },
  {
    source: 'browser',
    title: 'Latency dashboard',
    formats: [...picture(dashboard()), { name: 'text/html', text: '<img alt="Overview" src="overview.png">' }],
  },
];
