import { findPolicyType, type PolicyType } from '../../intune';
import type { TypeReading } from '../../microsoft';
import { listed } from '../../platform/wording';
import { isUnlicensed, missingIntuneLicence } from '../connections';
import { countOf, type Failure, type RunCount } from '../operations';
import { translationOf, type ReasonCode } from '../reasons';

/** What became of one policy type in one read of a tenant. */
export interface TypeCoverage {
  type: string;
  status: 'succeeded' | 'failed' | 'skipped';
  itemCount: number;
  reasonCode: ReasonCode | null;
}

export interface ReadingVerdict {
  coverage: TypeCoverage[];
  /** If `usable` is false, these say why. */
  failures: Failure[];
  usable: boolean;
}

export function skippedType(type: PolicyType, reasonCode: ReasonCode): TypeCoverage {
  return { type: type.key, status: 'skipped', itemCount: 0, reasonCode };
}

/** The permissions that a type needs, if the reason why it was not read is that one is missing. */
export function permissionsBehind(
  typeKey: string,
  reasonCode: string | null,
): readonly string[] | undefined {
  if (reasonCode !== 'provider_permission_missing') return undefined;
  return findPolicyType(typeKey)?.permissions.read;
}

/** Judges a read of the wanted types. Those without a reading were left out by the connection. */
export function judgeReading(
  wanted: readonly PolicyType[],
  readings: readonly TypeReading[],
): ReadingVerdict {
  const coverage = wanted.map((type) => {
    const reading = readings.find((candidate) => candidate.type === type);
    return reading ? coverageOf(reading) : skippedType(type, 'policy_type_excluded');
  });
  if (readings.length === 0) {
    const reasonCode = 'policy_types_all_excluded';
    const message = translationOf(reasonCode).explanation;
    return { coverage, failures: [{ reasonCode, subject: null, message }], usable: false };
  }

  const reads = readings.map(({ type: { service }, failure }) => ({ service, failure }));
  const usable = !missingIntuneLicence(reads) && readings.some(({ failure }) => !failure);
  const blamed = readings.filter(({ failure }) => failure && !(usable && isUnlicensed(failure)));
  return { coverage, failures: failuresOf(blamed), usable };
}

export function coverageCounts(coverage: readonly TypeCoverage[]): RunCount[] {
  const tally = (wanted: TypeCoverage['status']): number =>
    coverage.filter(({ status }) => status === wanted).length;
  return [
    countOf('types_read', 'Types read', tally('succeeded')),
    countOf('types_failed', 'Types unread', tally('failed')),
    countOf('types_skipped', 'Types skipped', tally('skipped')),
  ];
}

function coverageOf({ type, failure, count }: TypeReading): TypeCoverage {
  if (isUnlicensed(failure)) return skippedType(type, 'policy_type_not_licensed');
  return {
    type: type.key,
    status: failure ? 'failed' : 'succeeded',
    itemCount: count,
    reasonCode: failure?.reasonCode ?? null,
  };
}

function failuresOf(readings: readonly TypeReading[]): Failure[] {
  // One refused sign-in is one failure, however many types it cost.
  const shared = readings.length > 1 && readings.every((r) => r.failure === readings[0]?.failure);
  return readings.slice(0, shared ? 1 : undefined).flatMap(({ type, failure }) => {
    if (!failure) return [];
    const { reasonCode } = failure;
    const missingPermissions = permissionsBehind(type.key, reasonCode);
    const needs = missingPermissions ? `Reading it needs ${listed(missingPermissions)}. ` : '';
    const subject = shared ? null : type.label;
    return [{ reasonCode, subject, message: needs + failure.message, missingPermissions }];
  });
}
