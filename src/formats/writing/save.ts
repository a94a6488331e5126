import { createWriteStream } from 'node:fs';
import {
  mkdir,
  mkdtemp,
  readdir,
  rename,
  rm,
  rmdir,
  stat,
  utimes,
  writeFile,
} from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { ZipFile } from 'yazl';

export interface OutputFile {
  /** With forward slashes. */
  path: string;
  content: Buffer;
}

/** Takes the next file only as the reader keeps up. A failure breaks the stream. */
export function zipStream(files: AsyncIterable<OutputFile>, modifiedAt: Date): Readable {
  const zip = new ZipFile();
  const output = zip.outputStream as Readable;
  async function feed(): Promise<void> {
    for await (const { path, content } of files) {
      await new Promise<void>((taken) => {
        zip.addReadStreamLazy(path, { mtime: modifiedAt, size: content.length }, (give) => {
          give(null, Readable.from([content]));
          taken();
        });
      });
    }
    zip.end();
  }
  zip.on('error', (error: Error) => output.destroy(error));
  feed().catch((error: Error) => output.destroy(error));
  return output;
}

/** An export mixed with an older one would bring deleted policies back. */
export async function requireVacant(path: string): Promise<void> {
  const status = await stat(path).catch(() => null);
  if (!status || (status.isDirectory() && !isZip(path) && (await readdir(path)).length === 0))
    return;
  throw new Error(`${path} already exists. Give a new path, or an empty folder.`);
}

/** Writes a zip if the path ends in `.zip` and else a folder: whole, or not at all. */
export async function saveExport(
  path: string,
  files: AsyncIterable<OutputFile>,
  modifiedAt: Date,
): Promise<void> {
  const target = resolve(path);
  await mkdir(dirname(target), { recursive: true });
  const staging = await mkdtemp(`${target}.partial-`);
  const draft = join(staging, 'export');
  try {
    if (isZip(target)) {
      await pipeline(zipStream(files, modifiedAt), createWriteStream(draft, { mode: 0o600 }));
    } else {
      await writeFolder(draft, files, modifiedAt);
    }
    await requireVacant(target);
    // Windows does not rename onto a folder, even an empty one.
    await rmdir(target).catch(() => undefined);
    await rename(draft, target);
  } finally {
    await rm(staging, { recursive: true, force: true });
  }
}

async function writeFolder(
  root: string,
  files: AsyncIterable<OutputFile>,
  time: Date,
): Promise<void> {
  for await (const { path, content } of files) {
    const file = join(root, path);
    await mkdir(dirname(file), { recursive: true, mode: 0o700 });
    await writeFile(file, content, { flag: 'wx' });
    // An import takes its age from the files.
    await utimes(file, time, time);
  }
}

function isZip(path: string): boolean {
  return /\.zip$/i.test(path);
}
