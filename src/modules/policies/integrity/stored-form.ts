// How a snapshot is stored, and the two hashes that go with it.
import { createHash } from 'node:crypto';
import { canonicalText, type PolicySnapshot, type Secrets } from '../../../intune';
import { storableText } from '../../../platform/database/rows';
import type { Keyring } from '../../../platform/encryption/keyring';
import type { PolicyVersion } from '../policy-version.entity';
import type { Policy } from '../policy.entity';

type Labels = Pick<Policy, 'externalId' | 'displayName' | 'platform'>;
type Placement = 'workspaceId' | 'tenantId' | 'policyId' | 'versionNumber' | 'capturedAt';
export type ContentColumns = Omit<PolicyVersion, 'id' | 'damage' | Placement>;

/** The database hashes what it holds, so that a check need not fetch it. */
export const STORED_DIGEST = `encode(sha256(convert_to(concat_ws(chr(10), content_hash, policy_type,
  external_id, display_name, subtype, evidence, payload, assignments, named_references), 'UTF8')), 'hex')`;

export function labelsOf({ externalId, displayName, platform }: PolicySnapshot): Labels {
  return {
    externalId: externalId && storableText(externalId),
    displayName: storableText(displayName),
    platform,
  };
}

export function contentColumns(
  snapshot: PolicySnapshot,
  keyring: Keyring,
  contentHash = hashOf(snapshot, keyring),
): ContentColumns {
  const { type, evidence, payload, assignments, references, secrets } = snapshot;
  const labels = labelsOf(snapshot);
  const subtype = snapshot.subtype && storableText(snapshot.subtype);
  const documents = [evidence, payload, assignments, references].map(
    (it) => it && JSON.stringify(it),
  );
  const texts = [contentHash, type, labels.externalId, labels.displayName, subtype, ...documents];
  const digest = createHash('sha256')
    .update(texts.filter((text) => text !== null).join('\n'))
    .digest('hex');
  const protectedValueCount = Object.keys(secrets).length;
  return {
    ...labels,
    contentHash,
    policyType: type,
    subtype,
    evidence,
    assignmentCount: assignments?.length ?? null,
    protectedValueCount,
    storedPayload: payload,
    storedAssignments: assignments,
    namedReferences: references,
    sealedSecrets: protectedValueCount > 0 ? keyring.seal(JSON.stringify(secrets)) : null,
    checksum: checksumOf(digest, secrets, keyring),
  };
}

/** Keyed, so that whoever alters a row cannot make it fit again. */
export function checksumOf(digest: string, secrets: Secrets, keyring: Keyring): string {
  return keyring.fingerprint(digest + JSON.stringify(secrets));
}

/** Covers the evidence too: a whole read must never be passed off as, or by, a partial one. */
export function hashOf(
  snapshot: PolicySnapshot,
  keyring: Keyring,
  canonical = canonicalText(snapshot),
): string {
  const secrets = Object.entries(snapshot.secrets)
    .map(([path, secret]) => [path, keyring.fingerprint(secret)])
    .sort();
  const { displayName, references, evidence } = snapshot;
  return createHash('sha256')
    .update(canonical + JSON.stringify([displayName, secrets, references, evidence]))
    .digest('base64url');
}
