import { GraphFailure, orFailure, readAuditEvents, type GraphClient } from '../../../microsoft';
import { DAY, shift } from '../../../platform/clock';
import { chunksOf, storableText } from '../../../platform/database/rows';
import { manyEach } from '../../core';
import type { Execution } from '../../operations';
import type { RecordedVersion } from '../record-versions';
import { PolicyVersionAuthor } from './version-author.entity';

const LOOK_BACK = 30 * DAY;
const MAX_NAME_LENGTH = 320;

interface ChangedVersion {
  policyVersionId: string;
  workspaceId: string;
  tenantId: string;
  externalId: string;
  /** Events up to here belong to the version before. */
  since: Date;
}

/** Notes who made the new versions' changes. A backup is no worse if Intune will not say. */
export async function attributeChanges(
  execution: Execution<unknown>,
  client: GraphClient,
  versions: readonly RecordedVersion[],
): Promise<void> {
  const { db, now } = execution.context;
  const newIds = versions.filter((version) => version.isNew).map((version) => version.versionId);
  if (newIds.length === 0) return;
  const changed = await db.query<ChangedVersion[]>(
    `SELECT id AS "policyVersionId", workspace_id AS "workspaceId", tenant_id AS "tenantId",
            external_id AS "externalId",
            greatest($2::timestamptz, (
              SELECT max(captured_at) FROM policy_versions earlier
              WHERE earlier.policy_id = version.policy_id AND earlier.id <> version.id
            )) AS since
     FROM policy_versions version WHERE id = ANY($1) ORDER BY since`,
    [newIds, shift(now, -LOOK_BACK)],
  );
  const events = await orFailure(readAuditEvents(client, changed[0]?.since ?? now));
  if (events instanceof GraphFailure) return;

  const latestFirst = events.toSorted((a, b) => Number(b.occurredAt) - Number(a.occurredAt));
  const ids = changed.map((version) => version.externalId);
  const eventsOfEach = manyEach(ids, latestFirst, (event) => event.resourceId);
  const authors = changed.flatMap(({ since, externalId: _externalId, ...version }, index) =>
    (eventsOfEach[index] ?? [])
      .filter((event) => event.occurredAt > since)
      .map((event) => ({
        ...version,
        name: storableText(event.actorName.slice(0, MAX_NAME_LENGTH)),
        changedAt: event.occurredAt,
      })),
  );
  for (const chunk of chunksOf(authors, 1000)) {
    // An author's earlier events collide with their latest, which is the one to keep.
    await execution.transaction((manager) =>
      manager
        .createQueryBuilder()
        .insert()
        .into(PolicyVersionAuthor)
        .values(chunk)
        .orIgnore()
        .execute(),
    );
  }
}
