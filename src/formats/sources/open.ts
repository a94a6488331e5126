import { readFile, stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { EXPORT_LIMITS, ExportRefused, pastLimit } from '../limits';
import { tidyPath, type ExportFile } from './export-file';
import { filesInFolder } from './folder';
import { filesInZip, isZip } from './zip';

/** The files of a folder or a zip archive, or the one file that the path names. */
export async function filesAt(path: string): Promise<ExportFile[]> {
  const refuse = (): never => {
    throw new ExportRefused('import_unreadable', `${path} does not exist or cannot be opened.`);
  };
  const status = await stat(path).catch(refuse);
  if (status.isDirectory()) return filesInFolder(path);
  if (!status.isFile()) refuse();
  if (status.size > EXPORT_LIMITS.uploadBytes) throw pastLimit(`${path} is over 200 MB.`);
  return filesIn(await readFile(path).catch(refuse), basename(path), status.mtime);
}

/** The files of a zip archive, or else the content as one file of that name. */
export async function filesIn(
  content: Buffer,
  name: string,
  modifiedAt: Date | null = null,
): Promise<ExportFile[]> {
  if (isZip(content)) return filesInZip(content);
  const read = (): Promise<Buffer> => Promise.resolve(content);
  return [{ path: tidyPath(name), size: content.length, modifiedAt, standsAlone: true, read }];
}
