// The numbers of Windows's clipboard formats, which the clipboard and CLP files share.

export const STANDARD_FORMATS: Record<string, number> = {
  CF_TEXT: 1,
  CF_BITMAP: 2,
  CF_METAFILEPICT: 3,
  CF_SYLK: 4,
  CF_DIF: 5,
  CF_TIFF: 6,
  CF_OEMTEXT: 7,
  CF_DIB: 8,
  CF_PALETTE: 9,
  CF_PENDATA: 10,
  CF_RIFF: 11,
  CF_WAVE: 12,
  CF_UNICODETEXT: 13,
  CF_ENHMETAFILE: 14,
  CF_HDROP: 15,
  CF_LOCALE: 16,
  CF_DIBV5: 17,
  CF_DSPTEXT: 0x81,
};

/** From here on an id holds for one Windows session only, and the name tells the format. */
export const FIRST_REGISTERED = 0xc000;
