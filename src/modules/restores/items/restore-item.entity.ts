import { Field, ObjectType } from 'type-graphql';
import { Column, Entity, ForeignKey, Index, PrimaryColumn } from 'typeorm';
import type { SettingChange } from '../../../intune';
import { BelongsToTenant, Node, RefersWithinTenant } from '../../core';
import type { ReasonCode } from '../../reasons';
import type { Check } from '../planning/checks';
import {
  RestoreAction,
  RestoreAssignmentOutcome,
  RestoreItemOutcome,
  RestoreVerification,
} from './item-states';

/** One policy's place in the scope, its line of the preview, and its entry in the journal. */
@Entity('restore_items')
@BelongsToTenant()
@RefersWithinTenant('restoreRunId', 'RestoreRun', 'CASCADE')
@ForeignKey('Tenant', ['workspaceId', 'sourceTenantId'], ['workspaceId', 'id'])
@ForeignKey('PolicyVersion', ['sourceTenantId', 'policyVersionId'], ['tenantId', 'id'])
@RefersWithinTenant('previousVersionId', 'PolicyVersion')
@Index('restore_items_by_restore', ['restoreRunId'])
@Index('restore_items_by_version', ['policyVersionId'])
@Index('restore_items_by_previous_version', ['previousVersionId'])
@ObjectType({ implements: Node, description: 'One policy in one restore.' })
export class RestoreItem implements Node {
  @PrimaryColumn('uuid')
  id!: string;

  @Column('uuid')
  workspaceId!: string;

  @Column('uuid')
  tenantId!: string;

  @Column('uuid')
  restoreRunId!: string;

  @Column('uuid')
  sourceTenantId!: string;

  /** A reader must cover this tenant too, or a preview would show them another tenant's backup. */
  @Column('uuid')
  audienceTenantId!: string;

  /** What to put in place. Null to remove the pinned policy. */
  @Column('uuid', { nullable: true })
  policyVersionId!: string | null;

  /** Microsoft's id of the policy to overwrite or remove, where the scope names one. */
  @Column('text', { nullable: true })
  pinnedExternalId!: string | null;

  /** For an undo: how the restore left the policy. */
  @Column('text', { nullable: true })
  expectedDigest!: string | null;

  @Column('text')
  @Field(() => String, { description: 'Its catalog type, such as `configurationPolicies`.' })
  policyType!: string;

  @Column('text')
  @Field(() => String, { description: "The policy's name." })
  displayName!: string;

  @Column('json')
  storedChecks!: Check[];

  @Column('boolean')
  @Field(() => Boolean, { description: 'Whether one of its checks blocks the restore.' })
  isBlocked!: boolean;

  @Column('text', { nullable: true })
  @Field(() => RestoreAction, {
    nullable: true,
    description: 'What the restore would do with it. Null until there is a preview.',
  })
  action!: RestoreAction | null;

  /** Of all that the preview took for granted. An execution writes only if it still holds. */
  @Column('text', { nullable: true })
  previewDigest!: string | null;

  @Column('json', { select: false })
  storedChanges?: SettingChange[];

  @Column('text', { nullable: true })
  @Field(() => String, {
    nullable: true,
    description: "Microsoft's id of the policy in the target. Null while there is none.",
  })
  targetExternalId!: string | null;

  @Column('text')
  @Field(() => RestoreItemOutcome, { description: 'What became of it.' })
  outcome!: RestoreItemOutcome;

  @Column('text')
  @Field(() => RestoreAssignmentOutcome, { description: 'What became of its assignments.' })
  assignmentOutcome!: RestoreAssignmentOutcome;

  @Column('text', { nullable: true })
  @Field(() => RestoreVerification, {
    nullable: true,
    description: 'What reading it back showed. Null unless it was written.',
  })
  verification!: RestoreVerification | null;

  @Column('json', { select: false })
  storedRemainingChanges?: SettingChange[];

  /** The target's policy in the safety copy. */
  @Column('uuid', { nullable: true })
  previousVersionId!: string | null;

  /** Of the policy as it was read back. */
  @Column('text', { nullable: true })
  resultDigest!: string | null;

  @Column('text', { nullable: true })
  reasonCode!: ReasonCode | null;

  @Column('text', { nullable: true })
  @Field(() => String, { nullable: true, description: "The detail, often in Microsoft's words." })
  message!: string | null;
}
