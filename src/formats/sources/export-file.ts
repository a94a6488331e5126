import { FileUnreadable } from '../limits';

/** One file of an export. Nothing is ever unpacked to disk, so its path is only a name. */
export interface ExportFile {
  /** With forward slashes. */
  path: string;
  size: number;
  modifiedAt: Date | null;
  /** It was given by itself, so it is read whatever its name ends in. */
  standsAlone?: boolean;
  read(): Promise<Buffer>;
}

export const LINK_REFUSED = 'It is a link, and links are not followed.';

const LITTER = /(^|\/)(__MACOSX|\.git|\.DS_Store|Thumbs\.db|desktop\.ini|\._[^/]*)(\/|$)/i;
const PAPERWORK = /(^|\/)(licen[cs]e|readme)(\.(md|txt))?$/i;

/** What systems and repositories put beside an export, and nobody would miss in a report. */
export function isClutter(path: string): boolean {
  return LITTER.test(path) || PAPERWORK.test(path);
}

/** macOS decomposes accents in names, and other systems do not. */
export function tidyPath(path: string): string {
  return path.normalize('NFC').replace(/\p{Cc}/gu, '\uFFFD');
}

/** A file that is listed, so that it is reported, but never opened. */
export function refusedFile(path: string, reason: string): ExportFile {
  return {
    path,
    size: 0,
    modifiedAt: null,
    read: () => Promise.reject(new FileUnreadable(reason)),
  };
}
