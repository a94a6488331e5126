import { ArgsType, Field, ID, InputType, Int, ObjectType, type FieldOptions } from 'type-graphql';
import { BackupSet, BackupSetPayload, BackupSetTarget } from '../backups';
import { TenantPayload, TenantTarget } from '../tenants';
import { DEFAULT_RULES, type RetentionRules, type RuleChanges } from './retention-rules';

export const PREVIEWED_SET_COUNT = 200;

@ObjectType({ description: "What retention would do to a tenant's backup sets right now." })
export class RetentionPreview {
  @Field(() => Boolean, {
    description: 'True while the latest reading of some type is incomplete: nothing goes.',
  })
  isPaused!: boolean;

  @Field(() => Int, { description: 'How many sets would stay.' })
  keptCount!: number;

  @Field(() => Int, { description: 'How many sets would go.' })
  removableCount!: number;

  @Field(() => [BackupSet], { description: `The oldest ${PREVIEWED_SET_COUNT} that would go.` })
  removableBackupSets!: BackupSet[];
}

function rule(name: keyof RetentionRules, meaning: string): FieldOptions {
  const description = `${meaning} Omitted, it stays as it is, or starts at ${DEFAULT_RULES[name]}.`;
  return { nullable: true, description };
}

@ArgsType()
@InputType()
export class SetRuleChanges implements RuleChanges {
  @Field(() => Int, rule('keepLast', 'How many of the newest sets to keep.'))
  keepLast?: number | null;

  @Field(() => Int, rule('keepDaily', 'For how many days to keep one set each.'))
  keepDaily?: number | null;

  @Field(() => Int, rule('keepWeekly', 'For how many weeks to keep one set each.'))
  keepWeekly?: number | null;

  @Field(() => Int, rule('keepMonthly', 'For how many months to keep one set each.'))
  keepMonthly?: number | null;
}

@InputType({ description: 'Input of `setRetentionPolicy`.' })
export class SetRetentionPolicyInput extends SetRuleChanges {
  @Field(() => ID, { description: 'The tenant.' })
  tenantId!: string;

  @Field(() => Int, rule('keepVersionDays', 'Days to keep an unused version once replaced.'))
  keepVersionDays?: number | null;

  @Field(() => Int, rule('keepRunDays', 'Days to keep a run; at least 30.'))
  keepRunDays?: number | null;
}

@InputType({ description: 'Input of `deleteRetentionPolicy`.' })
export class DeleteRetentionPolicyInput extends TenantTarget {}

@InputType({ description: 'Input of `pinBackupSet`.' })
export class PinBackupSetInput extends BackupSetTarget {}

@InputType({ description: 'Input of `unpinBackupSet`.' })
export class UnpinBackupSetInput extends BackupSetTarget {}

@ObjectType({ description: 'Result of `setRetentionPolicy`.' })
export class SetRetentionPolicyPayload extends TenantPayload {}

@ObjectType({ description: 'Result of `deleteRetentionPolicy`.' })
export class DeleteRetentionPolicyPayload extends TenantPayload {}

@ObjectType({ description: 'Result of `pinBackupSet`.' })
export class PinBackupSetPayload extends BackupSetPayload {}

@ObjectType({ description: 'Result of `unpinBackupSet`.' })
export class UnpinBackupSetPayload extends BackupSetPayload {}
