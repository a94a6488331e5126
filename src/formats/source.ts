import { readdir, readFile, stat } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { fromBufferPromise } from 'yauzl';
import { EXPORT_LIMITS, ExportRefused, pastLimit, SizeBudget } from './limits';

/** One file of an export. Nothing is ever unpacked to disk, so its path is only a name. */
export interface ExportFile {
  /** With forward slashes. */
  path: string;
  size: number;
  modifiedAt: Date | null;
  read(): Promise<Buffer>;
}

/** The files of a folder or a zip archive, or the one file that the path names. */
export async function filesAt(path: string): Promise<ExportFile[]> {
  const status = await stat(path).catch(() => {
    throw new ExportRefused('import_unreadable', `${path} does not exist or cannot be opened.`);
  });
  if (status.isDirectory()) return filesInFolder(path, '', new SizeBudget());
  if (status.size > EXPORT_LIMITS.uploadBytes) throw pastLimit(`${path} is over 200 MB.`);
  return filesIn(await readFile(path), basename(path), status.mtime);
}

/** The files of a zip archive, or else the content as one file of that name. */
export async function filesIn(
  content: Buffer,
  name: string,
  modifiedAt: Date | null = null,
): Promise<ExportFile[]> {
  if (content.subarray(0, 2).toString() === 'PK') return filesInZip(content);
  return [{ path: name, size: content.length, modifiedAt, read: () => Promise.resolve(content) }];
}

async function filesInFolder(
  root: string,
  below: string,
  budget: SizeBudget,
): Promise<ExportFile[]> {
  const files: ExportFile[] = [];
  for (const entry of await readdir(join(root, below), { withFileTypes: true })) {
    const path = below + entry.name;
    if (entry.isDirectory() && entry.name !== '.git') {
      files.push(...(await filesInFolder(root, `${path}/`, budget)));
    } else if (entry.isFile()) {
      const { size, mtime } = await stat(join(root, path));
      budget.spend(size);
      files.push({ path, size, modifiedAt: mtime, read: () => readFile(join(root, path)) });
    }
  }
  return files;
}

async function filesInZip(content: Buffer): Promise<ExportFile[]> {
  const files: ExportFile[] = [];
  const budget = new SizeBudget();
  try {
    const zip = await fromBufferPromise(content);
    for await (const entry of zip.eachEntry()) {
      if (entry.fileName.endsWith('/')) continue;
      budget.spend(entry.uncompressedSize);
      files.push({
        path: entry.fileName,
        size: entry.uncompressedSize,
        modifiedAt: entry.getLastModDate(),
        read: async () => buffer(await zip.openReadStreamPromise(entry)),
      });
    }
  } catch (error) {
    if (error instanceof ExportRefused) throw error;
    const message = `The zip archive cannot be read: ${(error as Error).message}`;
    throw new ExportRefused('import_unreadable', message);
  }
  return files;
}
