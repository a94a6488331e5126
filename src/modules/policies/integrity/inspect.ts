// Reads stored versions, and holds each against its checksum.
import { QueryFailedError, type EntityManager } from 'typeorm';
import { canonicalTextOfFirstRelease, findPolicyType, splitSecrets } from '../../../intune';
import type { PolicySnapshot, Secrets } from '../../../intune';
import type { Keyring } from '../../../platform/encryption/keyring';
import type { PolicyVersion } from '../policy-version.entity';
import { checksumOf, hashOf, STORED_DIGEST } from './stored-form';

const ALTERED = 'Its stored content is not what was captured.';
const UNREADABLE = 'Its stored content cannot be read.';
const UNDECRYPTABLE = 'Its stored secrets cannot be decrypted.';

/** PostgreSQL's classes for corrupt data and for bytes that are no text. */
const CORRUPTION = /^(XX|22021)/;

type Labels =
  | 'id'
  | 'tenantId'
  | 'policyId'
  | 'policyType'
  | 'externalId'
  | 'displayName'
  | 'subtype'
  | 'platform';

interface Row extends Pick<PolicyVersion, Labels | 'contentHash' | 'damage'> {
  checksum: string | null;
  /** This and the rest are absent if PostgreSQL could not read them. */
  digest?: string;
  sealedSecrets?: Buffer | null;
  /** These are JSON, and null unless asked for. */
  evidence?: string | null;
  payload?: string | null;
  assignments?: string | null;
  named_references?: string | null;
}

export interface Inspection {
  row: Row;
  /** What is wrong with it now. `row.damage` is what was known before. */
  damage: string | null;
  /** Null if it is damaged, or its content was not asked for. */
  snapshot: PolicySnapshot | null;
}

const LABELS = `id, tenant_id AS "tenantId", policy_id AS "policyId", policy_type AS "policyType",
  external_id AS "externalId", display_name AS "displayName", subtype, platform, damage, checksum,
  content_hash AS "contentHash"`;

const DOCUMENTS = ['evidence', 'payload', 'assignments', 'named_references'] as const;

/** As text, so that the driver does not fail on one that is no longer JSON. */
const CONTENT = [
  `${STORED_DIGEST} AS digest, sealed_secrets AS "sealedSecrets"`,
  ...DOCUMENTS.map(
    (name) => `CASE WHEN $2 OR checksum IS NULL THEN CAST(${name} AS text) END AS ${name}`,
  ),
].join(', ');

/** It checks no scope. Without content, only a version that has no checksum yet is fetched. */
export async function inspectVersions(
  manager: EntityManager,
  keyring: Keyring,
  ids: readonly string[],
  { withContent }: { withContent: boolean },
): Promise<Inspection[]> {
  if (ids.length === 0) return [];
  return (await readRows(manager, ids, withContent)).map((row) => inspect(row, keyring));
}

/** One row that PostgreSQL cannot read fails the statement, so the rows are then tried singly. */
async function readRows(
  manager: EntityManager,
  ids: readonly string[],
  withContent: boolean,
): Promise<Row[]> {
  const read = (from: EntityManager): Promise<Row[]> =>
    from.query(`SELECT ${LABELS}, ${CONTENT} FROM policy_versions WHERE id = ANY($1)`, [
      ids,
      withContent,
    ]);
  try {
    // A savepoint keeps the failure from ending the caller's transaction.
    return await (manager.queryRunner?.isTransactionActive
      ? manager.transaction(read)
      : read(manager));
  } catch (error) {
    const code = error instanceof QueryFailedError && (error.driverError as { code?: string }).code;
    if (!code || !CORRUPTION.test(code)) throw error;
  }
  if (ids.length === 1)
    return manager.query(`SELECT ${LABELS} FROM policy_versions WHERE id = $1`, [ids[0]]);
  const rows: Row[] = [];
  for (const id of ids) rows.push(...(await readRows(manager, [id], withContent)));
  return rows;
}

function inspect(row: Row, keyring: Keyring): Inspection {
  const damaged = (damage: string): Inspection => ({ row, damage, snapshot: null });
  const { digest, sealedSecrets, checksum } = row;
  if (digest === undefined) return damaged(UNREADABLE);
  const secrets = sealedSecrets
    ? orNull(() => JSON.parse(keyring.open(sealedSecrets).toString()) as Secrets)
    : {};
  if (!secrets) return damaged(UNDECRYPTABLE);
  if (checksum !== null && checksum !== checksumOf(digest, secrets, keyring))
    return damaged(ALTERED);
  if (!row.payload) return { row, damage: null, snapshot: null };

  const snapshot = orNull(() => snapshotOf(row, secrets));
  if (!snapshot) return damaged(UNREADABLE);
  if (checksum !== null) return { row, damage: null, snapshot };
  if (!orNull(() => fitsFirstHash(snapshot, row.contentHash, keyring))) return damaged(ALTERED);
  return { row, damage: null, snapshot: withAllSecretsApart(snapshot) };
}

function snapshotOf(
  row: Row,

  secrets: Secrets,
): PolicySnapshot {
  const [evidence, payload, assignments, references] = DOCUMENTS.map((name): unknown =>
    JSON.parse(row[name] ?? 'null'),
  );
  const content = { evidence, payload, assignments, references } as Pick<
    PolicySnapshot,
    'evidence' | 'payload' | 'assignments' | 'references'
  >;
  return { ...labelsIn(row), ...content, secrets };
}

function labelsIn({
  policyType,
  policyId,
  externalId,
  displayName,
  subtype,
  platform,
}: Row): Pick<
  PolicySnapshot,
  'type' | 'identity' | 'externalId' | 'displayName' | 'subtype' | 'platform'
> {
  return { type: policyType, identity: policyId, externalId, displayName, subtype, platform };
}

/** Stands in for a damaged version as a policy of which only the name is known. */
export function standInFor({ row, damage }: Inspection): PolicySnapshot {
  const nameProperty = findPolicyType(row.policyType)?.nameProperty ?? 'displayName';
  return {
    ...labelsIn(row),
    payload: { [nameProperty]: row.displayName },
    assignments: null,
    references: [],
    secrets: {},
    evidence: {
      source: 'metadata_only',
      warnings: [damage ?? UNREADABLE],
      assignmentsFetchFailed: true,
      assignmentCaptureReason: 'read_failed',
      hasOrphanedAssignments: false,
      integrityWarning: damage,
      unreadableSecrets: [],
    },
    isDamaged: true,
  };
}

function fitsFirstHash(snapshot: PolicySnapshot, hash: string, keyring: Keyring): boolean {
  const text = canonicalTextOfFirstRelease(snapshot);
  return text === null || hashOf(snapshot, keyring, text) === hash;
}

/** The first release left keys inside files and free-form settings in the payload. */
function withAllSecretsApart(snapshot: PolicySnapshot): PolicySnapshot {
  const type = findPolicyType(snapshot.type);
  if (!type) return snapshot;
  const { payload, secrets } = splitSecrets(type, snapshot.payload);
  return { ...snapshot, payload, secrets: { ...snapshot.secrets, ...secrets } };
}

function orNull<Value>(work: () => Value): Value | null {
  try {
    return work();
  } catch {
    return null;
  }
}
