import { Field, ObjectType } from 'type-graphql';
import { defineEnum } from '../../core';

export enum PolicySegment {
  POLICY = 'POLICY',
  FOUNDATION = 'FOUNDATION',
}

defineEnum(PolicySegment, 'PolicySegment', 'The part that a catalog type plays.', {
  POLICY: 'It configures devices, apps or access.',
  FOUNDATION: 'Policies refer to it, as they do to filters and scope tags.',
});

export enum RestoreMode {
  AUTOMATIC = 'AUTOMATIC',
  PARTIAL = 'PARTIAL',
  MANUAL = 'MANUAL',
}

defineEnum(RestoreMode, 'RestoreMode', 'How much of a type a restore can write.', {
  AUTOMATIC: 'Its objects can be written, built-in ones apart.',
  PARTIAL: 'Some objects, or some parts of them, need a person.',
  MANUAL: 'It is backed up, but has to be put back by hand.',
});

export enum RiskLevel {
  LOW = 'LOW',
  MEDIUM = 'MEDIUM',
  HIGH = 'HIGH',
}

defineEnum(RiskLevel, 'RiskLevel', 'How much harm a wrong restore of a type can do.', {
  LOW: 'Little, and easily undone.',
  MEDIUM: 'It can disrupt users or devices.',
  HIGH: 'It can lock people out, grant rights or lose secrets.',
});

@ObjectType()
export abstract class PolicyTypeFacts {
  @Field(() => String, { description: 'The type, in words.' })
  label!: string;

  @Field(() => PolicySegment, { description: 'Whether it is a policy or a foundation.' })
  segment!: PolicySegment;

  @Field(() => String, { description: 'The group to show it under.' })
  category!: string;

  @Field(() => String, { nullable: true, description: 'Its platform, if it has only one.' })
  platform!: string | null;

  @Field(() => RestoreMode, { description: 'How much of it a restore can write.' })
  restoreMode!: RestoreMode;

  @Field(() => RiskLevel, { description: 'How much harm a wrong restore can do.' })
  riskLevel!: RiskLevel;

  @Field(() => Boolean, { description: 'Whether its references to other objects are followed.' })
  supportsDependencies!: boolean;
}

@ObjectType({ description: 'A kind of object that TenantAtlas backs up.' })
export class CatalogPolicyType extends PolicyTypeFacts {
  @Field(() => String, { description: 'What `policyType` fields and arguments hold.' })
  key!: string;

  @Field(() => String, { description: "Its collection, below Microsoft Graph's `/beta/`." })
  graphPath!: string;

  @Field(() => [String], { description: 'The application permissions that a backup needs.' })
  readPermissions!: readonly string[];

  @Field(() => [String], { description: 'The application permissions that a restore needs.' })
  writePermissions!: readonly string[];
}
