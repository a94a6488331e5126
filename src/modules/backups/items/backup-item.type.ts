import { ArgsType, Field, InputType, ObjectType } from 'type-graphql';
import { byName, connectionOf, orderingOf, PageArgs, type OrderChoice } from '../../core';
import { PolicyFilter, PolicyVersionQualityFact } from '../../policies';
import { BackupItem } from './backup-item.entity';

@ObjectType({ description: 'How good a backup item is as input to a restore.' })
export class BackupItemQualityFact extends PolicyVersionQualityFact {}

export const BackupItemConnection = connectionOf(BackupItem);

const name = byName('version.displayName');

export const backupItemOrdering = orderingOf(BackupItem, {
  NAME: name,
  POLICY_TYPE: {
    description: 'By catalog type and then by name, A first.',
    keys: [{ sql: 'version.policyType', type: 'text' }, ...name.keys],
  },
});

@InputType({ description: "Narrows a set's items. All given conditions must hold." })
export class BackupItemFilter extends PolicyFilter {
  @Field(() => Boolean, { nullable: true, description: 'Only degraded items, or only the others.' })
  hasDegradations?: boolean | null;
}

@ArgsType()
export class BackupItemListArgs extends PageArgs {
  @Field(() => BackupItemFilter, { nullable: true, description: 'Which items to list.' })
  filter?: BackupItemFilter | null;

  @Field(() => backupItemOrdering.input, { nullable: true, description: 'Their order.' })
  orderBy?: OrderChoice | null;
}
