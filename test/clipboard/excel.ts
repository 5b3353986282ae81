/** What Excel for Windows offers for a range of cells. It makes each only when it is asked. */
export const EXCEL_FORMATS = [
  ...['DataObject', 'CF_ENHMETAFILE', 'CF_METAFILEPICT', 'CF_BITMAP', 'Biff12', 'Biff8', 'Biff5', 'CF_SYLK', 'CF_DIF'],
  ...['XML Spreadsheet', 'HTML Format', 'CF_UNICODETEXT', 'CF_TEXT', 'Csv', 'Rich Text Format', 'Embed Source'],
  ...['Native', 'OwnerLink', 'Object Descriptor', 'Link Source', 'Link Source Descriptor', 'Link', 'CF_DSPTEXT'],
  ...['ObjectLink', 'Ole Private Data'],
];
