import { ArgsType, Field, InputType, ObjectType } from 'type-graphql';
import { BackupPosture } from '../../backup-health';
import { GovernanceStateFamily } from '../../baselines';
import { ArchiveFilter, byName, newestFirst, orderingOf } from '../../core';
import { PageArgs, type OrderChoice } from '../../core';
import { RecoveryEvidenceState } from '../../restores';
import { Tenant } from '../../tenants';
import { TenantConcern } from '../standing/concern.type';

export const WORST_FIRST = 'WORST_FIRST';

const BY_NAME = byName('tenant.name');

export const tenantOrdering = orderingOf(Tenant, {
  NAME: BY_NAME,
  CREATED_AT: newestFirst('tenant.createdAt', 'When it was added'),
  [WORST_FIRST]: {
    description:
      'By the gravest urgency among its concerns; then backup absent, connection failed, recovery ' +
      'weakened, backup stale, backup degraded, recovery unvalidated; then by the larger count ' +
      'behind the concern; then by name. The overview ranks the same way.',
    keys: [
      { sql: 'CAST(CAST(:ranks AS jsonb) ->> CAST(tenant.id AS text) AS int)', type: 'int' },
      ...BY_NAME.keys,
    ],
  },
});

@InputType({ description: 'Narrows a list of tenants. All given conditions must hold.' })
@ObjectType('TenantFilterState', { description: 'A `TenantFilter`, to be passed back.' })
export class TenantFilter {
  @Field(() => [BackupPosture], { nullable: true, description: 'Any of these backup postures.' })
  backupPosture?: BackupPosture[] | null;

  @Field(() => [RecoveryEvidenceState], {
    nullable: true,
    description: 'Any of these states of recovery evidence.',
  })
  recoveryEvidence?: RecoveryEvidenceState[] | null;

  @Field(() => [GovernanceStateFamily], {
    nullable: true,
    description: 'Any of these compare postures.',
  })
  comparePosture?: GovernanceStateFamily[] | null;

  @Field(() => [TenantConcern], { nullable: true, description: 'Any of these concerns.' })
  concerns?: TenantConcern[] | null;

  @Field(() => String, { nullable: true, description: 'Text in the name, whatever its case.' })
  search?: string | null;

  @Field(() => ArchiveFilter, { nullable: true, description: 'Whether to list archived ones.' })
  archive?: ArchiveFilter | null;
}

/** The part of a filter that is derived on request, and that destinations carry. */
export type TenantTriage = Omit<TenantFilter, 'search' | 'archive'>;

@ArgsType()
export class TenantListArgs extends PageArgs {
  @Field(() => TenantFilter, { nullable: true, description: 'Which tenants to list.' })
  filter?: TenantFilter | null;

  @Field(() => tenantOrdering.input, { nullable: true, description: 'Their order.' })
  orderBy?: OrderChoice | null;
}

@ArgsType()
export class TriageOriginArgs {
  @Field(() => TenantFilter, { nullable: true, description: "The list's filter, to return to." })
  filter?: TenantFilter | null;

  @Field(() => tenantOrdering.input, { nullable: true, description: "The list's order." })
  orderBy?: OrderChoice | null;
}
