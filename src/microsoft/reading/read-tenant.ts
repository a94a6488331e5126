import pLimit from 'p-limit';
import type { JsonObject, PolicyType } from '../../intune';
import { GraphFailure, orFailure } from '../failure';
import type { GraphClient } from '../graph-client';
import { chunksToRead } from './chunks-to-read';
import { TenantDirectory } from './directory';
import { readPolicy, type PolicyReading } from './read-policy';

const PARALLEL_CHUNKS = 6;

export interface TypeReading {
  type: PolicyType;
  /** Set if the type could not be listed: its policies are then unknown. */
  failure: GraphFailure | null;
  count: number;
}

export interface ReadingProgress {
  done: number;
  total: number;
}

/**
 * Reads every policy of the given types and hands them over a chunk at a time, so that a large
 * tenant is never in memory whole. Throws only if signing in fails, or `receive` does.
 */
export async function readTenant(
  client: GraphClient,
  types: readonly PolicyType[],
  receive: (readings: PolicyReading[], progress: ReadingProgress) => Promise<void>,
  { includeUnused = false } = {},
): Promise<TypeReading[]> {
  await client.grantedPermissions();
  const directory = new TenantDirectory(client);
  const inParallel = pLimit(PARALLEL_CHUNKS);
  const progress: ReadingProgress = { done: 0, total: 0 };
  // Collected, not thrown, so that no chunk is still writing after the caller has moved on.
  const errors: unknown[] = [];
  const collect = (error: unknown): number => errors.push(error);

  async function readChunk(type: PolicyType, chunk: readonly JsonObject[]): Promise<void> {
    if (errors.length > 0) return;
    const readings = await Promise.all(
      chunk.map((listed) => readPolicy(client, directory, type, listed)),
    );
    progress.done += readings.length;
    await receive(readings, { ...progress });
  }

  async function readType(type: PolicyType): Promise<TypeReading> {
    const all = await orFailure(directory.listing(type));
    if (all instanceof GraphFailure) return { type, failure: all, count: 0 };
    const listing = all.filter((entry) => includeUnused || !type.isUnused?.(entry));
    progress.total += listing.length;

    const chunks: Promise<unknown>[] = [];
    for await (const chunk of chunksToRead(client, type, listing)) {
      if (errors.length > 0) break;
      // Waiting for the chunk's turn keeps further pages from piling up behind it.
      await new Promise<void>((begin) => {
        const inTurn = (): Promise<unknown> => {
          begin();
          return readChunk(type, chunk).catch(collect);
        };
        chunks.push(inParallel(inTurn));
      });
    }
    await Promise.all(chunks);
    return { type, failure: null, count: listing.length };
  }

  const readings = await Promise.all(types.map(readType));
  if (errors.length > 0) throw errors[0];
  return readings;
}
