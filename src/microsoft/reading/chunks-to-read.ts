import { omit, type JsonObject, type PolicyType } from '../../intune';
import { MAX_BATCH_SIZE } from '../batch';
import { GraphFailure } from '../failure';
import type { GraphClient } from '../graph-client';
import { withQuery } from '../paths';
import { holdsAll } from './policy-content';

const POLICIES_PER_CHUNK = 50;
/** Graph's own choice is 25. If asking for more ends the list early, the rest are read singly. */
const POLICIES_PER_PAGE = 100;

/**
 * Each listed policy once, with its settings where a second pass over the list can supply them:
 * a call for each page, instead of one for every 25 settings. The plain listing still says what
 * exists, and whatever the pass does not give whole is left to be read by itself.
 */
export async function* chunksToRead(
  client: GraphClient,
  type: PolicyType,
  listing: readonly JsonObject[],
): AsyncGenerator<JsonObject[]> {
  const waiting = new Map(listing.map((entry) => [entry.id, entry]));
  // So few fit in one batch, which is as quick as a pass.
  if (listing.length > MAX_BATCH_SIZE) {
    for await (const page of expandedPages(client, type)) {
      yield* inChunks(page.filter(({ id }) => waiting.delete(id)));
    }
  }
  yield* inChunks([...waiting.values()]);
}

function* inChunks(entries: readonly JsonObject[]): Generator<JsonObject[]> {
  for (let start = 0; start < entries.length; start += POLICIES_PER_CHUNK) {
    yield entries.slice(start, start + POLICIES_PER_CHUNK);
  }
}

/** Only collections that Graph also counts are expanded, since no other can be proven whole. */
async function* expandedPages(client: GraphClient, type: PolicyType): AsyncGenerator<JsonObject[]> {
  const counted = type.children.find((child) => child.countProperty);
  if (!counted) return;
  const { property } = counted;
  const path = withQuery(type.path, `$expand=${property}&$top=${POLICIES_PER_PAGE}`);
  try {
    for await (const page of client.pages(path)) {
      yield page
        .filter((entry) => holdsAll(entry, counted))
        .map((entry) => omit(entry, [`${property}@odata.context`]));
    }
  } catch (error) {
    if (!(error instanceof GraphFailure)) throw error;
  }
}
