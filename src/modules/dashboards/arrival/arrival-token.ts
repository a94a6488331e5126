// A token is not signed, because it grants nothing: it holds values from fixed lists only, and
// everything shown for it is derived afresh within the viewer's scope.
import { z } from 'zod';
import { fromBase64Url } from '../../../platform/base64url';
import { BackupPosture, type BackupHealthReason } from '../../backup-health';
import { GovernanceStateFamily } from '../../baselines';
import type { TenantOwned } from '../../core';
import { RecoveryEvidenceState, type RecoveryReason } from '../../restores';
import { AttentionFamily, TenantConcern } from '../standing/concern.type';
import { triageOf, type RegistryView } from '../triage/triage';
import { ArrivalConcernState, ArrivalSource } from './arrival.type';

export const TOKEN_VERSION = 1;

export interface Arrival extends TenantOwned, RegistryView {
  source: ArrivalSource;
  family: AttentionFamily;
  state: ArrivalConcernState;
  reason: string | null;
}

interface Compatible {
  family: AttentionFamily;
  reasons: (BackupHealthReason | RecoveryReason)[];
}

const { BACKUP_HEALTH, RECOVERY_EVIDENCE } = AttentionFamily;

const COMPATIBLE: Record<ArrivalConcernState, Compatible> = {
  ABSENT: { family: BACKUP_HEALTH, reasons: ['no_backup_basis'] },
  STALE: { family: BACKUP_HEALTH, reasons: ['latest_backup_stale'] },
  DEGRADED: { family: BACKUP_HEALTH, reasons: ['latest_backup_degraded'] },
  UNVALIDATED: { family: RECOVERY_EVIDENCE, reasons: ['no_history'] },
  WEAKENED: {
    family: RECOVERY_EVIDENCE,
    reasons: ['failed', 'partial', 'completed_with_follow_up'],
  },
};

/** A way back is still useful without a value that this version does not know. */
function knownOf<Value extends string>(values: Record<string, Value>): z.ZodType<Value[]> {
  return z
    .array(z.unknown())
    .catch([])
    .transform((given) => Object.values(values).filter((value) => given.includes(value)));
}

const tokenSchema = z.object({
  version: z.literal(TOKEN_VERSION),
  workspaceId: z.string(),
  tenantId: z.string(),
  source: z.enum(ArrivalSource),
  family: z.enum(AttentionFamily),
  state: z.enum(ArrivalConcernState),
  reason: z.string().nullable(),
  worstFirst: z.boolean().catch(false),
  triage: z
    .object({
      backupPosture: knownOf(BackupPosture),
      recoveryEvidence: knownOf(RecoveryEvidenceState),
      comparePosture: knownOf(GovernanceStateFamily),
      concerns: knownOf(TenantConcern),
    })
    .transform(triageOf)
    .catch({}),
});

export function encodeArrival(arrival: Arrival): string {
  return Buffer.from(JSON.stringify({ version: TOKEN_VERSION, ...arrival })).toString('base64url');
}

/** Null for whatever is malformed, unknown, or bound to another tenant or workspace. */
export function decodeArrival(token: string, place: TenantOwned): Arrival | null {
  const { data: arrival } = tokenSchema.safeParse(contentOf(token));
  if (arrival?.tenantId !== place.tenantId || arrival.workspaceId !== place.workspaceId) {
    return null;
  }
  const { family, reasons } = COMPATIBLE[arrival.state];
  const isKnownReason = arrival.reason === null || reasons.some((it) => it === arrival.reason);
  return arrival.family === family && isKnownReason ? arrival : null;
}

function contentOf(token: string): unknown {
  try {
    return JSON.parse(fromBase64Url(token)?.toString() ?? '');
  } catch {
    return null;
  }
}
