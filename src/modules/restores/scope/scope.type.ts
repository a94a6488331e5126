import { Field, ID, InputType, ObjectType } from 'type-graphql';
import { defineEnum } from '../../core';
import { DegradationFamily } from '../../policies';
import type { GroupMappingEntry } from './restore-scope';

export enum RestoreScopeMode {
  ALL = 'ALL',
  SELECTED = 'SELECTED',
}

defineEnum(RestoreScopeMode, 'RestoreScopeMode', 'How much of its source a restore takes.', {
  ALL: 'The whole backup set.',
  SELECTED: 'Chosen policies.',
});

@InputType('RestoreGroupMappingInput', { description: "What to do with one of a backup's groups." })
@ObjectType({ description: "What a restore does with one of a backup's groups." })
export class RestoreGroupMapping implements GroupMappingEntry {
  @Field(() => String, { description: "The group's Entra id in the backup." })
  sourceGroupId!: string;

  @Field(() => String, {
    description: 'The Entra id to use in its place, or `SKIP`. An exclusion cannot be skipped.',
  })
  targetGroupId!: string;
}

@ObjectType({ description: 'What a restore is about to restore, and how.' })
export class RestoreScopeFingerprint {
  @Field(() => String, {
    description:
      'Changes with any of the rest, and when a new preview shows something other than the last. ' +
      'Read it with the preview, and pass it to `executeRestore`.',
  })
  fingerprint!: string;

  @Field(() => ID, {
    nullable: true,
    description: 'The set to restore from. Null without one, or if it is out of scope.',
  })
  backupSetId!: string | null;

  @Field(() => RestoreScopeMode, { description: 'Whether it takes everything.' })
  scopeMode!: RestoreScopeMode;

  @Field(() => [ID], { description: 'The chosen backup items, sorted. Empty for a whole set.' })
  selectedItemIds!: string[];

  @Field(() => [RestoreGroupMapping], { description: 'Groups that are mapped by hand.' })
  groupMapping!: RestoreGroupMapping[];

  @Field(() => Boolean, { description: "False if the target's assignments are left alone." })
  includeAssignments!: boolean;
}

export enum RestoreSelectionTarget {
  BACKUP_SET = 'BACKUP_SET',
  BACKUP_ITEM = 'BACKUP_ITEM',
}

defineEnum(RestoreSelectionTarget, 'RestoreSelectionTarget', 'What a selection hint is about.', {
  BACKUP_SET: 'A whole set.',
  BACKUP_ITEM: 'One item of a set.',
});

@ObjectType({
  description: 'An early word on a choice of restore input, before any check has run.',
})
export class RestoreSelectionQualityHint {
  @Field(() => RestoreSelectionTarget, { description: 'What it is about.' })
  targetType!: RestoreSelectionTarget;

  @Field(() => ID, { description: 'The set or item.' })
  targetId!: string;

  @Field(() => String, { description: 'How well it was captured.' })
  summaryMessage!: string;

  @Field(() => [DegradationFamily], { description: 'The ways it falls short, gravest first.' })
  degradationFamilies!: DegradationFamily[];

  @Field(() => String, { description: 'What to do before going on.' })
  nextAction!: string;

  @Field(() => String, { description: 'What even a clean hint does not prove.' })
  positiveClaimBoundary!: string;
}
