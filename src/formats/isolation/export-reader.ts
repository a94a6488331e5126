import type { PolicySnapshot } from '../../intune';
import type { Listing } from './protocol';
import { ReaderProcess } from './reader-process';

/** The content of an upload: a zip archive or one file. */
export interface Transfer {
  name: string;
  modifiedAt: Date;
  byteCount: number;
  parts: AsyncIterable<Buffer>;
}

/** Storing a batch holds the caller's thread, for longest when it is all tiny values. */
const BATCH = { policies: 50, length: 256 * 1024 };

/** An export that is open in another process, where no file can stall or exhaust this one. */
export class ExportReader {
  private closing?: Promise<void>;

  private constructor(
    private readonly reader: ReaderProcess,
    readonly listing: Listing,
  ) {}

  /** A path is that of a folder, a zip archive or one file. */
  static async open(source: string | Transfer): Promise<ExportReader> {
    const reader = ReaderProcess.take();
    try {
      if (typeof source === 'string') {
        return new ExportReader(reader, await reader.ask('openPath', source));
      }
      await reader.ask('expect', source.byteCount);
      for await (const part of source.parts) await reader.ask('receive', part);
      const listing = await reader.ask('openReceived', source.name, source.modifiedAt);
      return new ExportReader(reader, listing);
    } catch (error) {
      await reader.release();
      throw error;
    }
  }

  /** The policy at this place in the listing. */
  async load(position: number): Promise<PolicySnapshot> {
    return JSON.parse(await this.process().ask('load', position)) as PolicySnapshot;
  }

  /** Every policy, continuing those that a tenant has. Their names are by `knownNameKey`. */
  async *batches(knownNames: Map<string, string>): AsyncGenerator<PolicySnapshot[]> {
    await this.process().ask('continueFrom', knownNames);
    let batch: PolicySnapshot[] = [];
    let length = 0;
    for (const position of this.listing.policies.keys()) {
      const text = await this.process().ask('load', position);
      batch.push(JSON.parse(text) as PolicySnapshot);
      length += text.length;
      if (batch.length < BATCH.policies && length < BATCH.length) continue;
      yield batch;
      [batch, length] = [[], 0];
    }
    if (batch.length > 0) yield batch;
  }

  close(): Promise<void> {
    return (this.closing ??= this.reader.release());
  }

  /** Once released, the process may hold someone else's export. */
  private process(): ReaderProcess {
    if (this.closing) throw new Error('The export is closed.');
    return this.reader;
  }
}
