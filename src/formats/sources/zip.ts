import { isUtf8 } from 'node:buffer';
import { crc32 } from 'node:zlib';
import { fromBufferPromise, getFileNameLowLevel, type Entry, type ZipFile } from 'yauzl';
import { EXPORT_LIMITS, ExportRefused, FileUnreadable, SizeBudget, tooManyFiles } from '../limits';
import { isClutter, LINK_REFUSED, refusedFile, tidyPath, type ExportFile } from './export-file';

const UTF8_NAME_FLAG = 0x800;
const FILE_TYPE_BITS = 0o170000;
const SYMBOLIC_LINK = 0o120000;
const OUTSIDE = /^\/|^[a-z]:|(^|\/)\.\.(\/|$)/i;

/** Folders and macOS's shadow files are entries too, though they do not count as files. */
const MAX_ENTRIES = 4 * EXPORT_LIMITS.files;

export function isZip(content: Buffer): boolean {
  return content.toString('latin1', 0, 2) === 'PK';
}

export async function filesInZip(content: Buffer): Promise<ExportFile[]> {
  const files: ExportFile[] = [];
  const budget = new SizeBudget();
  try {
    const zip = await fromBufferPromise(content, { decodeStrings: false });
    if (zip.entryCount > MAX_ENTRIES) throw tooManyFiles();
    for await (const entry of zip.eachEntry()) {
      const path = pathOf(entry);
      if (path.endsWith('/') || isClutter(path)) continue;
      budget.spend(entry.uncompressedSize);
      files.push(fileOf(zip, entry, path));
    }
  } catch (error) {
    if (error instanceof ExportRefused) throw error;
    throw new ExportRefused('import_unreadable', 'The zip archive is damaged or cut short.');
  }
  return files;
}

/** macOS writes UTF-8 without saying so; Windows writes its code page, and backslashes. */
function pathOf({ generalPurposeBitFlag, fileNameRaw, extraFields }: Entry): string {
  const flags = generalPurposeBitFlag | (isUtf8(fileNameRaw) ? UTF8_NAME_FLAG : 0);
  const name = getFileNameLowLevel(flags, fileNameRaw, extraFields, false);
  return tidyPath(name).replace(/^(\.\/)+(?=.)/, '');
}

function fileOf(zip: ZipFile, entry: Entry, path: string): ExportFile {
  const isLink = ((entry.externalFileAttributes >>> 16) & FILE_TYPE_BITS) === SYMBOLIC_LINK;
  if (isLink) return refusedFile(path, LINK_REFUSED);
  if (OUTSIDE.test(path)) return refusedFile(path, 'Its name points outside the archive.');
  if (entry.isEncrypted()) return refusedFile(path, 'It is protected by a password.');
  const size = entry.uncompressedSize;
  return { path, size, modifiedAt: entry.getLastModDate(), read: () => unpack(zip, entry) };
}

/** The stream fails as soon as it passes the stated size, so a false size unpacks no bomb. */
async function unpack(zip: ZipFile, entry: Entry): Promise<Buffer> {
  const parts: Buffer[] = [];
  try {
    for await (const part of await zip.openReadStreamPromise(entry)) parts.push(part as Buffer);
  } catch {
    throw new FileUnreadable(
      'It cannot be unpacked, or is not of the size that the archive states.',
    );
  }
  const content = Buffer.concat(parts);
  if (crc32(content) !== entry.crc32) throw new FileUnreadable('Its checksum is wrong.');
  return content;
}
