import { backupSets } from '../../backups';
import { buildDestination, DestinationKind } from '../../navigation';
import type { Destination, Viewpoint } from '../../navigation';
import { RUN_TYPES, type OperationRunType } from '../../operations';
import type { Tenant } from '../../tenants';
import type { RunFacts } from '../meaning/run-meaning';
import type { RunHeader } from './detail.type';

type Screen = [kind: DestinationKind, label: string];

const BACKUPS: Screen = [DestinationKind.BACKUP_SETS_INDEX, 'Open backups'];
const RESTORES: Screen = [DestinationKind.RESTORE_RUNS, 'Open restores'];
const REVIEWS: Screen = [DestinationKind.TENANT_REVIEWS, 'Open reviews'];

const SCREENS: Record<OperationRunType, Screen> = {
  CONNECTION_VERIFICATION: [DestinationKind.TENANT_CONNECTION, 'Open connection'],
  BACKUP: BACKUPS,
  SCHEDULED_BACKUP: [DestinationKind.BACKUP_SCHEDULES_INDEX, 'Open schedules'],
  BACKUP_IMPORT: BACKUPS,
  INVENTORY_SYNC: [DestinationKind.TENANT_INVENTORY, 'Open inventory'],
  RESTORE_CHECKS: RESTORES,
  RESTORE_PREVIEW: RESTORES,
  RESTORE_EXECUTION: RESTORES,
  BASELINE_CAPTURE: [DestinationKind.BASELINES_INDEX, 'Open baselines'],
  BASELINE_COMPARE: [DestinationKind.BASELINE_COMPARE_LANDING, 'Open comparison'],
  EVIDENCE_SNAPSHOT: [DestinationKind.TENANT_EVIDENCE, 'Open evidence'],
  TENANT_REVIEW: REVIEWS,
  REVIEW_PACK: REVIEWS,
};

export function headerOf(viewpoint: Viewpoint, facts: RunFacts, tenant: Tenant | null): RunHeader {
  const { run, backup, restore } = facts;
  const to = ([kind, label]: Screen, recordId?: string): Destination =>
    buildDestination(viewpoint, { kind, label, place: run, recordId });
  const links = [
    backup &&
      to([DestinationKind.BACKUP_SET_VIEW, 'Open backup'], backupSets.globalId(backup.set.id)),
    restore?.destination,
    tenant && to(SCREENS[run.type]),
    tenant && to([DestinationKind.TENANT_DASHBOARD, 'Open tenant']),
    to([DestinationKind.OPERATIONS_INDEX, 'All runs']),
  ];
  return {
    title: RUN_TYPES[run.type].title,
    subtitle: tenant?.name ?? 'Whole workspace',
    links: links.flatMap((link) => (link && !link.disabled ? [link] : [])),
  };
}
