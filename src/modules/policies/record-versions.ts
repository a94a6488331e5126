import { setImmediate } from 'node:timers/promises';
import { In, type EntityManager } from 'typeorm';
import type { CaptureEvidence, PolicySnapshot } from '../../intune';
import { insertRows, takeTurn, updateRow } from '../../platform/database/rows';
import type { NewRow } from '../../platform/database/rows';

import { newId } from '../../platform/ids';
import type { Context, TenantOwned } from '../core';
import { identityHashOf } from './identity';
import { checkVersions } from './integrity/check-versions';
import { contentColumns, hashOf, labelsOf } from './integrity/stored-form';
import { PolicyVersion } from './policy-version.entity';
import { Policy } from './policy.entity';

/** What is left of a snapshot once it is stored: small enough to keep for a whole tenant. */
export interface RecordedVersion {
  versionId: string;
  policyId: string;
  policyType: string;
  displayName: string;
  isNew: boolean;
  evidence: CaptureEvidence;
}

interface History {
  policyId: string;
  lastNumber: number | null;
  newestAt: Date | null;
  /** The version that was current at the time of the capture. */
  currentId: string | null;

  /** What a capture that began soon after this one, and overtook it, has stored. */
  nextId: string | null;
}

/** Whoever writes or deletes a tenant's versions takes this turn first. */
export function takeTurnOnVersions(manager: EntityManager, tenantId: string): Promise<void> {
  return takeTurn(manager, `policies of ${tenantId}`);
}

/** Stores the snapshots that differ from their policy's version at that time, and reuses the rest. */
export async function recordVersions(
  manager: EntityManager,
  context: Context,
  { workspaceId, tenantId }: TenantOwned,
  snapshots: readonly PolicySnapshot[],
  capturedAt: Date,
): Promise<RecordedVersion[]> {
  const owner = { workspaceId, tenantId };
  await takeTurnOnVersions(manager, tenantId);
  const policies = await ensurePolicies(manager, context, owner, snapshots);
  const histories = await readHistories(manager, [...policies.values()], capturedAt);
  const candidates = [...histories.values()].flatMap(({ currentId, nextId }) => [
    currentId,
    nextId,
  ]);
  const checked = await checkVersions(
    manager,
    context,
    candidates.filter((id) => id !== null),
  );
  // A backup never rests on a damaged copy.
  const hashes = new Map<string | null, string>(
    checked.flatMap((it) => (it.damage ? [] : [[it.id, it.contentHash]])),
  );
  const rows: NewRow<PolicyVersion>[] = [];
  const recorded: RecordedVersion[] = [];

  for (const snapshot of snapshots) {
    // Hashing a large policy takes a while, and requests must get through.
    await setImmediate();
    const policy = policies.get(keyOf(snapshot)) as Policy;
    const history = histories.get(policy.id) as History;
    const contentHash = hashOf(snapshot, context.keyring);
    const reusedId = [history.currentId, history.nextId].find(
      (it) => hashes.get(it) === contentHash,
    );
    const id = reusedId ?? newId();
    const { type: policyType, evidence } = snapshot;
    const { displayName } = labelsOf(snapshot);
    recorded.push({
      versionId: id,
      policyId: policy.id,
      policyType,
      displayName,
      isNew: !reusedId,
      evidence,
    });
    if (reusedId) continue;

    const versionNumber = (history.lastNumber ?? 0) + 1;
    const content = contentColumns(snapshot, context.keyring, contentHash);
    rows.push({
      ...owner,
      ...content,
      id,
      policyId: policy.id,
      versionNumber,
      capturedAt,
      checkedAt: context.now,
    });
    const isNewest = !history.newestAt || history.newestAt <= capturedAt;
    if (isNewest && policy.displayName !== content.displayName) {
      await updateRow(manager, policy, labelsOf(snapshot));
    }
  }
  await insertRows(manager, PolicyVersion, rows);
  return recorded;
}

async function ensurePolicies(
  manager: EntityManager,
  context: Context,
  owner: TenantOwned,
  snapshots: readonly PolicySnapshot[],
): Promise<Map<string, Policy>> {
  const keyOfPolicy = (policy: Policy): string => `${policy.policyType}/${policy.identityHash}`;
  const known = await manager.findBy(Policy, {
    tenantId: owner.tenantId,
    policyType: In([...new Set(snapshots.map((snapshot) => snapshot.type))]),
    identityHash: In(snapshots.map((snapshot) => identityHashOf(snapshot.identity))),
  });
  const knownKeys = new Set(known.map(keyOfPolicy));
  const created = await insertRows(
    manager,
    Policy,
    snapshots
      .filter((snapshot) => !knownKeys.has(keyOf(snapshot)))
      .map((snapshot) => ({
        ...owner,
        ...labelsOf(snapshot),
        policyType: snapshot.type,
        identityHash: identityHashOf(snapshot.identity),
        createdAt: context.now,
      })),
  );
  return new Map([...known, ...created].map((policy) => [keyOfPolicy(policy), policy]));
}

async function readHistories(
  manager: EntityManager,
  policies: readonly Policy[],
  capturedAt: Date,
): Promise<Map<string, History>> {
  const rows = await manager.query<History[]>(
    `SELECT p.id AS "policyId", current.id AS "currentId", next.id AS "nextId",
            (SELECT max(version_number) FROM policy_versions WHERE policy_id = p.id) AS "lastNumber",
            (SELECT max(captured_at) FROM policy_versions WHERE policy_id = p.id) AS "newestAt"
     FROM unnest($1::uuid[]) AS p (id)
     LEFT JOIN LATERAL (
       SELECT id FROM policy_versions
       WHERE policy_id = p.id AND captured_at <= $2
       ORDER BY captured_at DESC, id DESC LIMIT 1
     ) AS current ON true
     LEFT JOIN LATERAL (
       SELECT id FROM policy_versions
       WHERE policy_id = p.id AND captured_at > $2 AND captured_at < $2 + interval '1 hour'
       ORDER BY captured_at, id LIMIT 1
     ) AS next ON true`,
    [policies.map((policy) => policy.id), capturedAt],
  );
  return new Map(rows.map((row) => [row.policyId, row]));
}

function keyOf(snapshot: PolicySnapshot): string {
  return `${snapshot.type}/${identityHashOf(snapshot.identity)}`;
}
