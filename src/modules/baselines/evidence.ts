import { Any } from 'typeorm';
import { POLICY_TYPES, type PolicyDescriptor } from '../../intune';
import { storableText } from '../../platform/database/rows';
import {
  BackupItem,
  BackupSource,
  fileNotesOf,
  relevantBackupOf,
  type BackupSet,
} from '../backups';
import { connectionOfTenant } from '../connections';
import type { Context } from '../core';
import { RunStopped, type Execution, type Failure } from '../operations';
import { captureTenant, PolicyVersion, type TypeCoverage } from '../policies';

/** A stored policy without its content. */
export interface Specimen extends PolicyDescriptor {
  versionId: string;
  policyId: string;
  contentHash: string;
  /** Nothing of it was left unread. */
  isWhole: boolean;
}

/** One side of a compare: what it holds, and how far that is known to be all. */
export interface Holdings {
  policies: Specimen[];
  readTypes: readonly string[];
  unreadableFileNames: readonly string[];
}

export interface Evidence extends Holdings {
  source: 'live' | 'backup';
  /** Null for a live read. */
  backupSetId: string | null;
  /** It was read from Microsoft, now or for a backup, and so has the ids of its directory. */
  isFromDirectory: boolean;
  asOf: Date;
  unreadCoverage: TypeCoverage[];
  failures: Failure[];
}

/** A connected tenant is read afresh; any other is known by its relevant backup. */
export async function gatherEvidence(
  execution: Execution<unknown>,
  typeKeys: readonly string[] | null,
): Promise<Evidence> {
  const { context } = execution;
  const tenant = await execution.tenant();
  if (!(await connectionOfTenant(context, tenant.id))) {
    const set = await relevantBackupOf(context, tenant.id);
    if (!set) throw new RunStopped('compare_no_evidence');
    return evidenceOfBackup(context, set);
  }
  const types = POLICY_TYPES.filter((type) => typeKeys?.includes(type.key) ?? true);
  const { capturedAt, versions, coverage, failures } = await captureTenant(execution, types);
  return {
    source: 'live',
    backupSetId: null,
    isFromDirectory: true,
    asOf: capturedAt,
    policies: await specimensOf(
      context,
      versions.map(({ versionId }) => versionId),
    ),
    readTypes: coverage.filter(({ status }) => status === 'succeeded').map(({ type }) => type),
    unreadCoverage: coverage.filter(({ status }) => status !== 'succeeded'),
    unreadableFileNames: [],
    failures,
  };
}

export async function evidenceOfBackup(context: Context, set: BackupSet): Promise<Evidence> {
  const items = await context.db.manager.findBy(BackupItem, { backupSetId: set.id });
  const { unreadable } = await fileNotesOf(context, set.id);
  return {
    source: 'backup',
    backupSetId: set.id,
    isFromDirectory: set.source !== BackupSource.IMPORT,
    asOf: set.completedAt,
    policies: await specimensOf(
      context,
      items.map((item) => item.policyVersionId),
    ),
    readTypes: set.policyTypes,
    unreadCoverage: set.unreadCoverage,
    unreadableFileNames: unreadable.map(({ path }) => storableText(path.replace(/^.*[/\\]/s, ''))),
    failures: [],
  };
}

export async function specimensOf({ db }: Context, versionIds: string[]): Promise<Specimen[]> {
  const versions = await db.manager.find(PolicyVersion, {
    where: { id: Any(versionIds) },
    order: { displayName: 'ASC', policyId: 'ASC' },
  });
  return versions.map(({ evidence, ...version }) => ({
    versionId: version.id,
    policyId: version.policyId,
    type: version.policyType,
    displayName: version.displayName,
    subtype: version.subtype,
    externalId: version.externalId,
    contentHash: version.contentHash,
    isWhole:
      !version.damage &&
      evidence.source !== 'metadata_only' &&
      !evidence.assignmentsFetchFailed &&
      evidence.unreadableSecrets.length === 0,
  }));
}
