// Draws the pages of ClipDeck's PDF on a printer. A default Windows has no program that prints a PDF without a dialog.
import { readFileSync } from 'node:fs';
import { koffi } from '../../../clipboard/native';
import { library, type Handle } from '../../../clipboard/windows/api';
import type { Segment } from '../../../print/embedded';
import type { Box } from '../../../print/layout';
import { PageReader, type Mark } from '../../../print/marks';
import { OwnPdf } from '../../../print/own-pdf';
import { PictureWorker } from '../../worker/client';
import { settingsFor } from './queues';

const gdi = library('gdi32.dll', {
  CreateDCW: 'handle text text text buffer',
  DeleteDC: 'int handle',
  GetDeviceCaps: 'int handle int',
  StartDocW: 'int handle buffer',
  EndDoc: 'int handle',
  AbortDoc: 'int handle',
  StartPage: 'int handle',
  EndPage: 'int handle',
  SaveDC: 'int handle',
  RestoreDC: 'int handle int',
  GetStockObject: 'handle int',
  CreatePen: 'handle int int uint',
  SelectObject: 'handle handle handle',
  DeleteObject: 'int handle',
  SetPolyFillMode: 'int handle int',
  BeginPath: 'int handle',
  EndPath: 'int handle',
  PolyDraw: 'int handle buffer buffer int',
  FillPath: 'int handle',
  StrokePath: 'int handle',
  IntersectClipRect: 'int handle int int int int',
  SetStretchBltMode: 'int handle int',
  StretchDIBits: 'int handle int int int int int int int int buffer buffer uint uint',
});

const [LOGPIXELSX, LOGPIXELSY, PHYSICALOFFSETX, PHYSICALOFFSETY] = [88, 90, 112, 113];
const POINT_TYPES = { move: 6, line: 2, curve: 4 };
const PT_CLOSEFIGURE = 1;
const [WINDING, BLACK_BRUSH, HALFTONE, SRCCOPY] = [2, 4, 4, 0x00cc0020];
const DOCINFO_BYTES = 40;
/** The spooler shows a job's title to other users, so it says nothing of the content. */
const TITLE = Buffer.from('ClipDeck\0', 'utf16le');

/** Returns the job's number once Windows has every page. */
export async function printThroughGdi(path: string, printer: string, paper: string): Promise<number> {
  const pdf = new OwnPdf(readFileSync(path));
  const pages = pdf.pages();
  const isLandscape = pages.some(({ width, height }) => width > height);
  const dc = gdi.CreateDCW(null, printer, null, settingsFor(printer, paper, { isLandscape }));
  const check = (result: number): number => {
    if (result <= 0) throw new Error(`The printer ${printer} did not take the job.`);
    return result;
  };
  // A handle of GDI may be negative.
  check(Math.abs(dc));
  const decoder = new PictureWorker();
  try {
    const document = Buffer.alloc(DOCINFO_BYTES);
    document.writeInt32LE(DOCINFO_BYTES);
    document.writeBigUInt64LE(koffi().address(TITLE), 8);
    const job = check(gdi.StartDocW(dc, document));
    const [reader, sheet] = [new PageReader(pdf), new Sheet(dc, decoder)];
    for (const page of pages) {
      check(gdi.StartPage(dc));
      for (const mark of reader.marksOn(page)) check(await sheet.draw(mark));
      check(gdi.EndPage(dc));
    }
    check(gdi.EndDoc(dc));
    return job;
  } catch (error) {
    gdi.AbortDoc(dc);
    throw error;
  } finally {
    gdi.DeleteDC(dc);
    await decoder.close();
  }
}

class Sheet {
  private readonly dotsPerPoint: number[];
  /** A printer counts its dots from the corner of the part that it can print on. */
  private readonly offset: number[];

  constructor(
    private readonly dc: Handle,
    private readonly decoder: PictureWorker,
  ) {
    this.dotsPerPoint = [LOGPIXELSX, LOGPIXELSY].map((cap) => gdi.GetDeviceCaps(dc, cap) / 72);
    this.offset = [PHYSICALOFFSETX, PHYSICALOFFSETY].map((cap) => gdi.GetDeviceCaps(dc, cap));
  }

  /** Resolves with a number above zero for success. Wine paints a path and still reports a failure, so that is not asked. */
  async draw(mark: Mark): Promise<number> {
    const { dc } = this;
    if (mark.mark === 'picture') return this.picture(mark.file, mark.box, mark.clip);
    const traced = this.trace(mark.segments);
    if (mark.mark === 'letters') {
      gdi.SetPolyFillMode(dc, WINDING);
      gdi.SelectObject(dc, gdi.GetStockObject(BLACK_BRUSH));
      gdi.FillPath(dc);
      return traced;
    }
    const colour = mark.rgb.reduce((sum, part, index) => sum | (Math.round(part * 255) << (8 * index)), 0);
    const pen = gdi.CreatePen(0, Math.round(mark.width * this.dotsPerPoint[0]!), colour);
    const previous = gdi.SelectObject(dc, pen);
    gdi.StrokePath(dc);
    gdi.SelectObject(dc, previous);
    gdi.DeleteObject(pen);
    return traced;
  }

  private trace(segments: Segment[]): number {
    const types: number[] = [];
    for (const { to, points } of segments) {
      if (to !== 'close') types.push(...Array<number>(points.length / 2).fill(POINT_TYPES[to]));
      else if (types.at(-1) !== POINT_TYPES.move) types[types.length - 1]! |= PT_CLOSEFIGURE;
    }
    const dots = this.inDots(segments.flatMap(({ points }) => points));
    gdi.BeginPath(this.dc);
    const drawn = gdi.PolyDraw(this.dc, Int32Array.from(dots), Uint8Array.from(types), types.length);
    return gdi.EndPath(this.dc) && drawn;
  }

  private async picture(file: Uint8Array, box: Box, clip: Box): Promise<number> {
    const { dc } = this;
    const { bytes } = (await this.decoder.run('clipboardPictures', file, ['dib'])).at(-1)!;
    const dib = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    const [width, height, bits] = [dib.readInt32LE(4), Math.abs(dib.readInt32LE(8)), dib.readUInt16LE(14)];
    // The rows end the DIB, and each is padded to four bytes.
    const rows = dib.subarray(dib.length - Math.ceil((width * bits) / 32) * 4 * height);
    const [left = 0, top = 0, right = 0, bottom = 0] = this.edgesOf(box);
    gdi.SaveDC(dc);
    gdi.IntersectClipRect(dc, ...this.edgesOf(clip));
    gdi.SetStretchBltMode(dc, HALFTONE);
    const size = [Math.max(1, right - left), Math.max(1, bottom - top)];
    const result = gdi.StretchDIBits(dc, left, top, ...size, 0, 0, width, height, rows, dib, 0, SRCCOPY);
    gdi.RestoreDC(dc, -1);
    return result;
  }

  private edgesOf({ x, y, width, height }: Box): number[] {
    return this.inDots([x, y, x + width, y + height]);
  }

  private inDots(points: number[]): number[] {
    return points.map((value, at) => Math.round(value * this.dotsPerPoint[at % 2]!) - this.offset[at % 2]!);
  }
}
