import { ArgsType, Field, InputType, Int, ObjectType } from 'type-graphql';
import type { PolicyDiffKind } from '../../intune';
import { ImportFileNote } from '../backups';
import { connectionOf, defineEnum, PageArgs } from '../core';
import { PolicyVersion } from '../policies';
import { SettingChange, UnknownSetting } from './setting-change.type';

const Kinds: { [Kind in PolicyDiffKind]: Kind } = {
  ADDED: 'ADDED',
  REMOVED: 'REMOVED',
  CHANGED: 'CHANGED',
  UNKNOWN: 'UNKNOWN',
};

defineEnum(Kinds, 'PolicyDiffKind', 'How a policy differs between two backup sets.', {
  ADDED: 'The earlier set is known not to have it.',
  REMOVED: 'The later set is known not to have it.',
  CHANGED: 'Both have it, and at least one setting differs.',
  UNKNOWN: 'No difference was found, but not all could be compared. See `reason` and `unknown`.',
});

@ObjectType({ description: 'A policy that is not known to be the same in two backup sets.' })
export class PolicyDiff {
  @Field(() => Kinds, { description: 'How it differs.' })
  kind!: PolicyDiffKind;

  @Field(() => String, { description: 'Its catalog type.' })
  policyType!: string;

  @Field(() => String, { description: 'Its name, from the later set if that has it.' })
  displayName!: string;

  @Field(() => PolicyVersion, { nullable: true, description: 'Its version in the earlier set.' })
  before!: PolicyVersion | null;

  @Field(() => PolicyVersion, { nullable: true, description: 'Its version in the later set.' })
  after!: PolicyVersion | null;

  @Field(() => String, {
    nullable: true,
    description: 'Why it is not known whether the other set has it, in words.',
  })
  reason!: string | null;

  @Field(() => [SettingChange], { description: 'The settings that differ, if both sets have it.' })
  changes!: SettingChange[];

  @Field(() => [UnknownSetting], { description: 'The settings that could not be compared.' })
  unknown!: UnknownSetting[];
}

export const PolicyDiffConnection = connectionOf(PolicyDiff);

@InputType({ description: 'Narrows the policies of a diff.' })
export class PolicyDiffFilter {
  @Field(() => [Kinds], { nullable: true, description: 'Any of these kinds of difference.' })
  kinds?: PolicyDiffKind[] | null;
}

@ArgsType()
export class PolicyDiffListArgs extends PageArgs {
  @Field(() => PolicyDiffFilter, { nullable: true, description: 'Which policies to list.' })
  filter?: PolicyDiffFilter | null;
}

@ObjectType({ description: 'How two backup sets differ.' })
export class BackupSetDiff {
  differences!: PolicyDiff[];

  @Field(() => Boolean, { description: 'True only if nothing differs and nothing is unknown.' })
  isIdentical!: boolean;

  @Field(() => Int, { description: 'How many policies are known to be the same in both.' })
  unchangedCount!: number;

  @Field(() => [String], { description: 'Types that only one set read, or that either failed to.' })
  unknownPolicyTypes!: string[];

  @Field(() => [ImportFileNote], { description: "The damaged files of either set's import." })
  unreadableFiles!: ImportFileNote[];
}
