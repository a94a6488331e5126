import { actionTargetOf } from '../../backup-health';
import { buildDestination, DestinationKind } from '../../navigation';
import type { Destination, Viewpoint } from '../../navigation';
import { AttentionFamily, TenantConcern, type Concern } from '../standing/concern.type';
import type { Standing } from '../standing/standing.loader';
import { registryDestination, type RegistryView } from '../triage/triage';
import { encodeArrival, TOKEN_VERSION, type Arrival } from './arrival-token';
import { ArrivalConcernState, ArrivalSource, type PortfolioArrivalContext } from './arrival.type';

const STATES: Partial<Record<TenantConcern, ArrivalConcernState>> = {
  [TenantConcern.BACKUP_ABSENT]: ArrivalConcernState.ABSENT,
  [TenantConcern.BACKUP_STALE]: ArrivalConcernState.STALE,
  [TenantConcern.BACKUP_DEGRADED]: ArrivalConcernState.DEGRADED,
  [TenantConcern.RECOVERY_UNVALIDATED]: ArrivalConcernState.UNVALIDATED,
  [TenantConcern.RECOVERY_WEAKENED]: ArrivalConcernState.WEAKENED,
};

const SEEN: Record<ArrivalConcernState, string> = {
  ABSENT: 'it had no usable backup',
  STALE: 'its latest backup was stale',
  DEGRADED: 'its latest backup was degraded',
  UNVALIDATED: 'its recovery was unvalidated',
  WEAKENED: 'its latest restore had weakened the recovery evidence',
};

const SOURCES: Record<ArrivalSource, string> = {
  WORKSPACE_OVERVIEW: 'the workspace overview',
  TENANT_REGISTRY: 'the list of tenants',
};

type Origin = RegistryView & { source: ArrivalSource };

/** Backup and recovery concerns lead to the tenant's dashboard. The others keep their own list. */
export function destinationFromOverview(
  viewpoint: Viewpoint,
  standing: Standing,
  concern: Concern,
): Destination {
  if (!STATES[concern.concern]) return concern.destination;
  const origin = { source: ArrivalSource.WORKSPACE_OVERVIEW, triage: {}, worstFirst: false };
  return dashboardDestination(viewpoint, standing, concern, origin);
}

/** The token names the concern that the list was filtered by, or else the tenant's worst. */
export function destinationFromRegistry(
  viewpoint: Viewpoint,
  standing: Standing,
  view: RegistryView,
): Destination {
  const { backupPosture, recoveryEvidence, concerns } = view.triage;
  const candidates = standing.concerns.filter(({ concern }) => STATES[concern]);
  const askedFor = candidates.find(
    ({ concern, family }) =>
      concerns?.includes(concern) ||
      (family === AttentionFamily.BACKUP_HEALTH ? backupPosture : recoveryEvidence),
  );
  const origin = { ...view, source: ArrivalSource.TENANT_REGISTRY };
  return dashboardDestination(viewpoint, standing, askedFor ?? candidates[0], origin);
}

function dashboardDestination(
  viewpoint: Viewpoint,
  standing: Standing,
  concern: Concern | undefined,
  origin: Origin,
): Destination {
  const { place } = standing;
  const request = { kind: DestinationKind.TENANT_DASHBOARD, label: 'Open tenant', place };
  const state = concern && STATES[concern.concern];
  if (!state) return buildDestination(viewpoint, request);
  const { family } = concern;
  const { reason, state: shown } = presentTruthOf(viewpoint, standing, family);
  // A backup that awaits its schedule is degraded behind a stale posture, which a token cannot say.
  if (shown !== String(state)) return buildDestination(viewpoint, request);
  const arrivalToken = encodeArrival({ ...place, ...origin, family, state, reason });
  return buildDestination(viewpoint, { ...request, reason, arrivalToken });
}

export function explainArrival(
  viewpoint: Viewpoint,
  standing: Standing,
  arrival: Arrival,
): PortfolioArrivalContext {
  const { source, family, state, reason } = arrival;
  const now = presentTruthOf(viewpoint, standing, family);
  const stillHolds = now.state === String(state) && (reason === null || reason === now.reason);
  return {
    version: TOKEN_VERSION,
    sourceSurface: source,
    concernFamily: family,
    concernState: state,
    concernReason: reason,
    arrivalSummary: `You opened this tenant from ${SOURCES[source]} because ${SEEN[state]}.`,
    claimBoundary: now.claimBoundary,
    currentTruthDelta: stillHolds ? null : `That has changed since. ${now.headline}.`,
    nextStep: now.destination,
    returnTarget: returnTargetOf(viewpoint, arrival),
  };
}

interface PresentTruth {
  state: string;
  reason: string | null;
  headline: string;
  claimBoundary: string;
  destination: Destination;
}

function presentTruthOf(
  viewpoint: Viewpoint,
  { backup, recovery }: Standing,
  family: AttentionFamily,
): PresentTruth {
  if (family === AttentionFamily.RECOVERY_EVIDENCE) return recovery;
  return {
    state: backup.posture,
    reason: backup.primaryReason,
    headline: backup.headline,
    claimBoundary: backup.positiveClaimBoundary,
    destination: actionTargetOf(viewpoint, backup),
  };
}

function returnTargetOf(viewpoint: Viewpoint, arrival: Arrival): Destination {
  const { source, workspaceId } = arrival;
  const label = `Back to ${SOURCES[source]}`;
  if (source === ArrivalSource.TENANT_REGISTRY) {
    return registryDestination(viewpoint, workspaceId, label, arrival);
  }
  const kind = DestinationKind.WORKSPACE_OVERVIEW;
  return buildDestination(viewpoint, { kind, label, place: { workspaceId } });
}
