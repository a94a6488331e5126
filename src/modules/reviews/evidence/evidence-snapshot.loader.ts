import { Capability, defineList, latestFirst, NodeKind, type PageArgs } from '../../core';
import { EvidenceSnapshot } from './evidence-snapshot.entity';

export const evidenceSnapshots = new NodeKind({
  entity: EvidenceSnapshot,
  capability: Capability.READ_REVIEWS,
});

export const evidenceOfTenant = defineList<EvidenceSnapshot, PageArgs>({
  parentColumn: 'evidenceSnapshot.tenantId',
  order: () => latestFirst('evidenceSnapshot.createdAt'),
  query: (context) => evidenceSnapshots.visible(context),
});
