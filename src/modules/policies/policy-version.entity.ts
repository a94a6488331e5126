import { Field, Int, ObjectType } from 'type-graphql';
import { Column, Entity, Index, PrimaryColumn, Unique } from 'typeorm';
import type { CaptureEvidence, JsonObject, NamedReference } from '../../intune';
import { BelongsToTenant, DateTime, Node, RefersWithinTenant } from '../core';

@Entity('policy_versions')
@BelongsToTenant()
@RefersWithinTenant('policyId', 'Policy')
@Unique('policy_versions_numbered', ['policyId', 'versionNumber'])
@Unique('policy_versions_in_tenant', ['tenantId', 'id'])
@Index('policy_versions_in_time', ['policyId', 'capturedAt', 'id'])
@Index('policy_versions_by_check', ['checkedAt'])
@ObjectType({
  implements: Node,
  description: 'A policy as it once was. Written when something changed, and never altered.',
})
export class PolicyVersion implements Node {
  @PrimaryColumn('uuid')
  id!: string;

  @Column('uuid')
  workspaceId!: string;

  @Column('uuid')
  tenantId!: string;

  @Column('uuid')
  policyId!: string;

  @Column('int')
  @Field(() => Int, { description: 'Counts from 1, in the order that versions were stored.' })
  versionNumber!: number;

  @Column('text')
  @Field(() => String, { description: 'Its catalog type, such as `configurationPolicies`.' })
  policyType!: string;

  @Column('text', { nullable: true })
  @Field(() => String, { nullable: true, description: 'Its `@odata.type`, without the prefix.' })
  subtype!: string | null;

  @Column('text', { nullable: true })
  @Field(() => String, { nullable: true, description: "Microsoft's id. Some exports have none." })
  externalId!: string | null;

  @Column('text')
  @Field(() => String, { description: 'Its name at the time.' })
  displayName!: string;

  @Column('text', { nullable: true })
  @Field(() => String, { nullable: true, description: 'The platform that it is for, if one.' })
  platform!: string | null;

  @Column('text')
  contentHash!: string;

  @Column('json')
  evidence!: CaptureEvidence;

  @Column('int', { nullable: true })
  assignmentCount!: number | null;

  @Column('int')
  @Field(() => Int, { description: 'How many of its values are stored encrypted.' })
  protectedValueCount!: number;

  // The heavy columns are read by `loadSnapshot` alone. They are `json` because `jsonb` reorders
  // keys and refuses \u0000.
  @Column('json', { name: 'payload', select: false })
  storedPayload?: JsonObject;

  @Column('json', { name: 'assignments', select: false, nullable: true })
  storedAssignments?: JsonObject[] | null;

  @Column('json', { select: false })
  namedReferences?: NamedReference[];

  @Column('bytea', { select: false, nullable: true })
  sealedSecrets?: Buffer | null;

  /** Keyed, and of all that is stored. Null until a version of the first release has been checked. */
  @Column('text', { nullable: true, select: false })
  checksum?: string | null;

  @Column('timestamptz', { nullable: true, select: false })
  checkedAt?: Date | null;

  /** What the latest check found wrong with it. */
  @Column('text', { nullable: true })
  damage!: string | null;

  @Column('timestamptz')
  @Field(() => DateTime, { description: 'When the policy was first seen like this.' })
  capturedAt!: Date;
}
