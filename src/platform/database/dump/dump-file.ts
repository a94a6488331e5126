// A dump is a gzip of MAGIC, then frames, then the SHA-256 of all that. A frame is a 32-bit length
// and that many bytes. Frames form sections, each closed by an empty frame: first the manifest as
// JSON, then each of its tables in COPY's text format.
import { createHash, randomBytes } from 'node:crypto';
import { createReadStream, createWriteStream } from 'node:fs';
import { lstat, rename, rm, stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { constants, createGunzip, createGzip } from 'node:zlib';
import { z } from 'zod';
import { messageOf } from '../../errors';
import { syncDirectory } from '../../secret-file';

const MAGIC = Buffer.from('TenantAtlas dump\n');
const FORMAT = 1;
const LENGTH_BYTES = 4;
const DIGEST_BYTES = 32;
const MAX_FRAME_BYTES = 1024 * 1024;
const CHUNK_BYTES = 256 * 1024;

const manifestShape = z.object({
  madeAt: z.iso.datetime(),
  migrations: z.array(z.string()),
  queueRevision: z.number(),
  /** Of the secret keys that its values are sealed with. */
  keyIds: z.array(z.string()),
  tables: z.array(z.object({ name: z.string(), columns: z.array(z.string()) })),
  sequences: z.array(z.object({ name: z.string(), value: z.string().nullable() })),
});

export type Manifest = z.infer<typeof manifestShape>;
export type DumpedTable = Manifest['tables'][number];

export function madeByNewerVersion(path: string): Error {
  return new Error(`${path} was made by a newer TenantAtlas. Load it with that version or later.`);
}

export async function requireNewFile(path: string): Promise<void> {
  if (await lstat(path).catch(() => null)) throw new Error(`${path} exists already.`);
  const folder = await stat(dirname(path)).catch(() => null);
  if (!folder?.isDirectory()) throw new Error(`There is no folder ${dirname(path)}.`);
}

/** The file gets its name only once it is whole and on disk. */
export async function writeDumpFile(
  path: string,
  manifest: Manifest,
  rowsOf: (table: DumpedTable) => AsyncIterable<Buffer>,
  signal?: AbortSignal,
): Promise<void> {
  async function* content(): AsyncGenerator<Buffer> {
    yield MAGIC;
    yield* framed([Buffer.from(JSON.stringify({ format: FORMAT, ...manifest }))]);
    for (const table of manifest.tables) yield* framed(rowsOf(table));
  }
  const draft = `${path}.${randomBytes(4).toString('hex')}.partial`;
  const file = createWriteStream(draft, { flags: 'wx', mode: 0o600, flush: true });
  const closed = new Promise<void>((resolve) => file.once('close', resolve));
  try {
    const gzip = createGzip({ level: constants.Z_BEST_SPEED, chunkSize: CHUNK_BYTES });
    await pipeline(withDigest(content()), gzip, file, { signal });
    await requireNewFile(path);
    await rename(draft, path);
  } catch (error) {
    await closed;
    await rm(draft, { force: true });
    const cause = signal?.aborted ? 'it was interrupted.' : messageOf(error);
    throw new Error(`${path} was not written: ${cause}`, { cause: error });
  }
  await syncDirectory(dirname(path));
}

async function* framed(chunks: AsyncIterable<Buffer> | Buffer[]): AsyncGenerator<Buffer> {
  for await (const chunk of chunks) {
    for (let start = 0; start < chunk.length; start += MAX_FRAME_BYTES) {
      const frame = chunk.subarray(start, start + MAX_FRAME_BYTES);
      const length = Buffer.alloc(LENGTH_BYTES);
      length.writeUInt32BE(frame.length);
      yield* [length, frame];
    }
  }
  yield Buffer.alloc(LENGTH_BYTES);
}

async function* withDigest(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  const hash = createHash('sha256');
  for await (const chunk of chunks) {
    hash.update(chunk);
    yield chunk;
  }
  yield hash.digest();
}

/** Reads a dump once, in order: `manifest`, a `section` for each table, `finish`. */
export class DumpReader {
  private readonly hash = createHash('sha256');
  private readonly content = createGunzip({ chunkSize: CHUNK_BYTES });
  private readonly chunks = this.content[Symbol.asyncIterator]() as AsyncIterator<Buffer, void>;
  private unread: Buffer = Buffer.alloc(0);

  private constructor(readonly path: string) {
    // A failure reaches whoever reads the content.
    pipeline(createReadStream(path), this.content).catch(() => undefined);
  }

  static async read<Result>(
    path: string,
    work: (reader: DumpReader) => Promise<Result>,
  ): Promise<Result> {
    const found = await stat(path).catch(() => null);
    if (!found?.isFile()) throw new Error(`There is no file ${path}.`);
    const reader = new DumpReader(path);
    return work(reader).finally(() => reader.content.destroy());
  }

  async manifest(): Promise<Manifest> {
    if (!MAGIC.equals(await this.take(MAGIC.length))) throw this.damaged();
    const frames: Buffer[] = [];
    for await (const frame of this.section()) {
      if (frames.push(frame) > 1) throw this.damaged();
    }
    let json: { format?: unknown } | null;
    try {
      json = JSON.parse(String(frames[0])) as typeof json;
    } catch {
      throw this.damaged();
    }
    if (Number(json?.format) > FORMAT) throw madeByNewerVersion(this.path);
    const { data } = manifestShape.safeParse(json);
    if (!data) throw this.damaged();
    return data;
  }

  async *section(): AsyncGenerator<Buffer> {
    for (;;) {
      const length = (await this.take(LENGTH_BYTES)).readUInt32BE();
      if (length === 0) return;
      if (length > MAX_FRAME_BYTES) throw this.damaged();
      yield await this.take(length);
    }
  }

  async skipSection(): Promise<void> {
    const frames = this.section();
    while (!(await frames.next()).done);
  }

  /** Nothing that was read can be trusted until this has passed. */
  async finish(): Promise<void> {
    const isIntact = this.hash
      .copy()
      .digest()
      .equals(await this.take(DIGEST_BYTES));
    if (!isIntact || this.unread.length > 0 || (await this.nextChunk())) throw this.damaged();
  }

  private async take(length: number): Promise<Buffer> {
    while (this.unread.length < length) {
      const chunk = await this.nextChunk();
      if (!chunk) throw this.damaged();
      this.unread = Buffer.concat([this.unread, chunk]);
    }
    const bytes = this.unread.subarray(0, length);
    this.unread = this.unread.subarray(length);
    this.hash.update(bytes);
    return bytes;
  }

  private async nextChunk(): Promise<Buffer | void> {
    try {
      return (await this.chunks.next()).value;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code?.startsWith('Z_')) throw this.damaged();
      throw new Error(`${this.path} cannot be read: ${messageOf(error)}`, { cause: error });
    }
  }

  private damaged(): Error {
    return new Error(`${this.path} is cut off, damaged, or not a dump of TenantAtlas.`);
  }
}

/** Reads the whole file, and returns its manifest if it is intact. */
export function checkDumpFile(path: string): Promise<Manifest> {
  return DumpReader.read(path, async (reader) => {
    const manifest = await reader.manifest();
    for (let left = manifest.tables.length; left > 0; left--) await reader.skipSection();
    await reader.finish();
    return manifest;
  });
}
