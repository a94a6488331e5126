import { buildDestination, DestinationKind } from '../../navigation';
import type { Destination, Viewpoint } from '../../navigation';
import type { Standing } from '../standing/standing.loader';
import { WORST_FIRST, type TenantTriage, type TriageOriginArgs } from './tenant-list.type';

const TRIAGE_KEYS = ['backupPosture', 'recoveryEvidence', 'comparePosture', 'concerns'] as const;

/** The derived conditions of a filter, without the empty ones. */
export function triageOf(filter: TenantTriage | null | undefined): TenantTriage {
  const given = TRIAGE_KEYS.filter((key) => filter?.[key]?.length);
  return Object.fromEntries(given.map((key) => [key, [...new Set<string>(filter?.[key])]]));
}

/** Metrics count with this and lists filter with it, so the two agree. */
export function matchesTriage(standing: Standing, triage: TenantTriage): boolean {
  const { backupPosture, recoveryEvidence, comparePosture, concerns } = triage;
  return (
    allows(backupPosture, standing.backup.posture) &&
    allows(recoveryEvidence, standing.recovery.state) &&
    allows(comparePosture, standing.governance.stateFamily) &&
    (!concerns?.length || standing.concerns.some(({ concern }) => concerns.includes(concern)))
  );
}

function allows<Value>(wanted: readonly Value[] | null | undefined, actual: Value): boolean {
  return !wanted?.length || wanted.includes(actual);
}

export interface RegistryView {
  triage: TenantTriage;
  worstFirst: boolean;
}

export function viewOf({ filter, orderBy }: TriageOriginArgs): RegistryView {
  return { triage: triageOf(filter), worstFirst: orderBy?.field === WORST_FIRST };
}

export function registryDestination(
  viewpoint: Viewpoint,
  workspaceId: string,
  label: string,
  { triage, worstFirst }: RegistryView,
): Destination {
  return buildDestination(viewpoint, {
    kind: DestinationKind.TENANT_REGISTRY,
    label,
    place: { workspaceId },
    ...(Object.keys(triage).length > 0 && { filter: triage }),
    order: worstFirst ? WORST_FIRST : null,
  });
}
