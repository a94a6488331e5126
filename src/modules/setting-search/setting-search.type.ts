import { ArgsType, Field, ID, Int, ObjectType } from 'type-graphql';
import type { JsonValue } from '../../intune';
import { BackupSet } from '../backups';
import { connectionOf, DateTime, Json } from '../core';

@ArgsType()
export class SettingSearchArgs {
  @Field(() => String, {
    description: 'A whole definition id, OMA-URI, property name or path as in a diff, in any case.',
  })
  setting!: string;

  @Field(() => String, {
    nullable: true,
    description:
      'Only where it has this whole value, such as `true`, `15` or a choice, in any case.',
  })
  value?: string | null;

  @Field(() => [ID], { nullable: true, description: 'Only these tenants.' })
  tenantIds?: string[] | null;
}

@ObjectType({ description: 'A setting as one policy has it.' })
export class FoundSetting {
  @Field(() => String, { description: 'Where it is in the policy, as a diff would say.' })
  path!: string;

  @Field(() => Json, {
    nullable: true,
    description: 'Its value. Null if it is secret or too long.',
  })
  value!: JsonValue;

  @Field(() => Boolean, { description: 'Whether it is, or holds, a secret or a script.' })
  isSecret!: boolean;

  @Field(() => Boolean, { description: "Whether it must be read from the version's payload." })
  isTooLong!: boolean;
}

@ObjectType({ description: 'A policy that has the setting. It need not be assigned to anyone.' })
export class SettingMatch {
  tenantId!: string;
  policyVersionId!: string;

  @Field(() => BackupSet, { description: "The tenant's relevant backup, in which it was found." })
  backupSet!: BackupSet;

  @Field(() => DateTime, {
    description: 'When the content of `backupSet` was read. The answer is that old.',
  })
  capturedAt!: Date;

  @Field(() => [FoundSetting], { description: 'Each place in the policy that matches.' })
  settings!: FoundSetting[];
}

export const SettingMatchConnection = connectionOf(SettingMatch);

@ObjectType({ description: 'Where a setting is found, and how far the search could see.' })
export class SettingSearch {
  workspaceId!: string;
  term!: string;
  searchedSets!: BackupSet[];
  tenantIds!: Record<'withoutBackup' | 'notIndexed' | 'searchedInPart', string[]>;

  @Field(() => Int, { description: 'How many tenants were searched.' })
  searchedTenantCount!: number;

  @Field(() => Int, { description: 'How many visible tenants could not be searched.' })
  unsearchedTenantCount!: number;

  @Field(() => DateTime, {
    nullable: true,
    description: 'When the oldest backup searched was read.',
  })
  oldestCapturedAt!: Date | null;
}
