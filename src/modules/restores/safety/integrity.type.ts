import { Field, Int, ObjectType } from 'type-graphql';
import { DateTime, defineEnum } from '../../core';
import type { InvalidationReason } from '../scope/restore-scope';

const ONCE_MADE = {
  CURRENT: 'Made for the scope as it is now.',
  STALE: 'Made by another version of TenantAtlas, so it cannot be shown to be current.',
  INVALIDATED: 'The scope or the connection has changed since.',
};

export enum PreviewIntegrity {
  NOT_GENERATED = 'NOT_GENERATED',
  CURRENT = 'CURRENT',
  STALE = 'STALE',
  INVALIDATED = 'INVALIDATED',
}

defineEnum(PreviewIntegrity, 'PreviewIntegrity', "Whether a restore's preview still applies.", {
  NOT_GENERATED: 'There is none yet.',
  ...ONCE_MADE,
});

export enum ChecksIntegrity {
  NOT_RUN = 'NOT_RUN',
  CURRENT = 'CURRENT',
  STALE = 'STALE',
  INVALIDATED = 'INVALIDATED',
}

defineEnum(ChecksIntegrity, 'ChecksIntegrity', "Whether a restore's checks still apply.", {
  NOT_RUN: 'They have not run yet.',
  ...ONCE_MADE,
});

@ObjectType()
export abstract class BasisIntegrity {
  @Field(() => String, { description: 'Always `invalidate_after_mutation`: age voids nothing.' })
  freshnessPolicy!: string;

  @Field(() => String, { nullable: true, description: 'The scope that it was made for.' })
  fingerprint!: string | null;

  @Field(() => [String], {
    description:
      'Any of `scope_mismatch`, `backup_set_changed`, `mapping_changed`, `options_changed`, ' +
      '`scope_edited` (changed and changed back) and `connection_changed`.',
  })
  invalidationReasons!: InvalidationReason[];

  @Field(() => Boolean, { description: 'True unless it is current.' })
  rerunRequired!: boolean;

  @Field(() => String, { description: 'The state, in a sentence.' })
  displaySummary!: string;
}

@ObjectType({ description: "How far a restore's preview can be trusted." })
export class PreviewIntegrityState extends BasisIntegrity {
  @Field(() => PreviewIntegrity, { description: 'The verdict.' })
  state!: PreviewIntegrity;

  @Field(() => DateTime, { nullable: true, description: 'When the tenant was read for it.' })
  generatedAt!: string | null;
}

@ObjectType({ description: "How far a restore's checks can be trusted." })
export class ChecksIntegrityState extends BasisIntegrity {
  @Field(() => ChecksIntegrity, { description: 'The verdict.' })
  state!: ChecksIntegrity;

  @Field(() => DateTime, { nullable: true, description: 'When the tenant was read for them.' })
  ranAt!: string | null;

  @Field(() => Int, { description: 'Blockers found, even if the checks no longer apply.' })
  blockingCount!: number;

  @Field(() => Int, { description: 'Warnings found, even if the checks no longer apply.' })
  warningCount!: number;
}
