import type { Viewpoint } from '../../navigation';
import { AttentionUrgency, TenantConcern } from '../standing/concern.type';
import { registryDestination } from '../triage/triage';
import { CONCERN_LABELS } from '../wording/labels';
import type { Raised } from './assess-calmness';
import { WorkspaceConcernGroup } from './overview.type';

/** One row for each concern, where its worst case stands in `raised`. */
export function groupConcerns(
  viewpoint: Viewpoint,
  workspaceId: string,
  raised: readonly Raised[],
): WorkspaceConcernGroup[] {
  const groups = new Map<TenantConcern, WorkspaceConcernGroup>();
  for (const { concern, family, urgency, tone } of raised.map((item) => item.concern)) {
    const group = groups.get(concern) ?? {
      concern,
      family,
      urgency,
      tone,
      label: CONCERN_LABELS[concern],
      tenantCount: 0,
      supportingTenantCount: 0,
      destination: registryDestination(viewpoint, workspaceId, 'Open tenants', {
        triage: { concerns: [concern] },
        worstFirst: true,
      }),
    };
    group.tenantCount++;
    if (urgency === AttentionUrgency.SUPPORTING) group.supportingTenantCount++;
    groups.set(concern, group);
  }
  return [...groups.values()];
}
