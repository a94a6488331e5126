import type { EntityManager } from 'typeorm';
import { nameOf, odataTypeOf, platformOf, textOf } from '../../intune';
import type { JsonObject, PolicyType } from '../../intune';
import { storableText } from '../../platform/database/rows';
import { newId } from '../../platform/ids';
import type { TenantOwned } from '../core';

export interface Sighting extends TenantOwned {
  runId: string;
  seenAt: Date;
}

/**
 * Stores the whole listing of a type that was read successfully, and returns how many items are
 * newly gone. A sync that read earlier but commits later does not undo a newer one.
 */
export async function storeListing(
  manager: EntityManager,
  { workspaceId, tenantId, runId, seenAt }: Sighting,
  type: PolicyType,
  entries: readonly JsonObject[],
): Promise<number> {
  const rows = entries.map((entry) => {
    const externalId = storableText(textOf(entry.id) ?? '');
    const subtype = odataTypeOf(entry);
    return {
      id: newId(),
      external_id: externalId,
      display_name: storableText(nameOf(type, entry) ?? externalId),
      subtype: subtype && storableText(subtype),
      platform: platformOf(type, entry),
    };
  });
  const [{ gone }] = await manager.query<[{ gone: number }]>(
    `WITH seen AS (
       SELECT * FROM json_to_recordset($6::json)
         AS (id uuid, external_id text, display_name text, subtype text, platform text)
     ), stored AS (
       INSERT INTO inventory_items AS item (
         id, workspace_id, tenant_id, policy_type, external_id, display_name, subtype, platform,
         first_seen_at, last_seen_at, last_seen_run_id)
       SELECT id, $1, $2, $3, external_id, display_name, subtype, platform, $4, $4, $5 FROM seen
       ON CONFLICT ON CONSTRAINT inventory_items_once DO UPDATE
       SET display_name = excluded.display_name, subtype = excluded.subtype,
           platform = excluded.platform, last_seen_at = $4, last_seen_run_id = $5, gone_at = NULL
       WHERE greatest(item.last_seen_at, item.gone_at) <= $4
     ), gone AS (
       UPDATE inventory_items SET gone_at = $4
       WHERE tenant_id = $2 AND policy_type = $3 AND gone_at IS NULL AND last_seen_at <= $4
         AND external_id NOT IN (SELECT external_id FROM seen)
       RETURNING id
     )
     SELECT count(*)::int AS gone FROM gone`,
    [workspaceId, tenantId, type.key, seenAt, runId, JSON.stringify(rows)],
  );
  return gone;
}
