import { Field, Int, ObjectType } from 'type-graphql';
import { defineEnum } from '../../core';
import { Destination } from '../../navigation';
import { AttentionFamily } from '../standing/concern.type';

export enum ArrivalSource {
  WORKSPACE_OVERVIEW = 'WORKSPACE_OVERVIEW',
  TENANT_REGISTRY = 'TENANT_REGISTRY',
}

defineEnum(ArrivalSource, 'ArrivalSource', 'The screen from which a tenant was opened.', {
  WORKSPACE_OVERVIEW: 'An attention item of the overview.',
  TENANT_REGISTRY: 'A row of the list of tenants.',
});

export enum ArrivalConcernState {
  ABSENT = 'ABSENT',
  STALE = 'STALE',
  DEGRADED = 'DEGRADED',
  UNVALIDATED = 'UNVALIDATED',
  WEAKENED = 'WEAKENED',
}

defineEnum(ArrivalConcernState, 'ArrivalConcernState', 'What that screen showed.', {
  ABSENT: 'The backup posture `ABSENT`.',
  STALE: 'The backup posture `STALE`.',
  DEGRADED: 'The backup posture `DEGRADED`.',
  UNVALIDATED: 'The recovery evidence `UNVALIDATED`.',
  WEAKENED: 'The recovery evidence `WEAKENED`.',
});

@ObjectType({ description: 'Why the viewer opened a tenant. It never replaces the present truth.' })
export class PortfolioArrivalContext {
  @Field(() => Int, { description: "The token's version." })
  version!: number;

  @Field(() => ArrivalSource, { description: 'Where the viewer came from.' })
  sourceSurface!: ArrivalSource;

  @Field(() => AttentionFamily, { description: '`BACKUP_HEALTH` or `RECOVERY_EVIDENCE`.' })
  concernFamily!: AttentionFamily;

  @Field(() => ArrivalConcernState, { description: 'The state that was shown there.' })
  concernState!: ArrivalConcernState;

  @Field(() => String, { nullable: true, description: 'The reason code that came with it.' })
  concernReason!: string | null;

  @Field(() => String, { description: 'Why the viewer came, in a sentence.' })
  arrivalSummary!: string;

  @Field(() => String, { description: 'What the evidence does not prove.' })
  claimBoundary!: string;

  @Field(() => String, {
    nullable: true,
    description: 'What has changed since. Null while the state and its reason still hold.',
  })
  currentTruthDelta!: string | null;

  @Field(() => Destination, { description: 'Where to confirm the state as it is now.' })
  nextStep!: Destination;

  @Field(() => Destination, { description: 'The way back, with the triage filter and order.' })
  returnTarget!: Destination;
}
