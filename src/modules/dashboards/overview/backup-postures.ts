import type { BackupPosture } from '../../backup-health';
import { Tone } from '../../core';
import type { Viewpoint } from '../../navigation';
import { matchesTriage, registryDestination } from '../triage/triage';
import { POSTURE_BADGES } from '../wording/labels';
import type { BackupPostureCount } from './overview.type';
import type { Portfolio } from './summary-metrics';

export function backupPosturesOf(
  viewpoint: Viewpoint,
  { workspaceId, standings }: Portfolio,
): BackupPostureCount[] {
  return (Object.keys(POSTURE_BADGES) as BackupPosture[]).map((posture) => {
    const { label, tone } = POSTURE_BADGES[posture];
    const triage = { backupPosture: [posture] };
    const count = standings.filter((standing) => matchesTriage(standing, triage)).length;
    const view = { triage, worstFirst: true };
    return {
      posture,
      label,
      count,
      tone: count > 0 ? tone : Tone.NEUTRAL,
      destination: registryDestination(viewpoint, workspaceId, 'Open tenants', view),
    };
  });
}
