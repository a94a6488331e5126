import { readdir, readFile, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { ExportRefused, FileUnreadable, SizeBudget } from '../limits';
import { isClutter, LINK_REFUSED, refusedFile, tidyPath, type ExportFile } from './export-file';

const NOT_OPENED = 'It cannot be opened.';

export async function filesInFolder(root: string): Promise<ExportFile[]> {
  const files: ExportFile[] = [];
  const budget = new SizeBudget();
  const pending = [''];
  for (const below of pending) {
    const folder = join(root, below);
    // Nobody can tell what a closed folder holds, so no backup is made without it.
    const entries = await readdir(folder, { withFileTypes: true }).catch(() => {
      throw new ExportRefused('import_unreadable', `The folder ${folder} cannot be opened.`);
    });
    for (const entry of entries) {
      const path = below + entry.name;
      if (isClutter(path)) continue;
      if (entry.isDirectory()) {
        pending.push(`${path}/`);
        continue;
      }
      const file = entry.isFile()
        ? await fileAt(join(root, path), tidyPath(path))
        : refusedFile(tidyPath(path), entry.isSymbolicLink() ? LINK_REFUSED : NOT_OPENED);
      budget.spend(file.size);
      files.push(file);
    }
  }
  return files;
}

async function fileAt(location: string, path: string): Promise<ExportFile> {
  const status = await stat(location).catch(() => null);
  if (!status) return refusedFile(path, NOT_OPENED);
  const read = (): Promise<Buffer> =>
    readFile(location).catch(() => {
      throw new FileUnreadable(NOT_OPENED);
    });
  return { path, size: status.size, modifiedAt: status.mtime, read };
}
