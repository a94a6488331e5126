import { ArgsType, Field, InputType } from 'type-graphql';
import { byName, connectionOf, newestFirst, orderingOf, PageArgs } from '../core';
import type { OrderChoice } from '../core';
import { PolicyVersion } from './policy-version.entity';
import { Policy } from './policy.entity';

export const PolicyConnection = connectionOf(Policy);
export const PolicyVersionConnection = connectionOf(PolicyVersion);

export const policyOrdering = orderingOf(Policy, {
  NAME: byName('policy.displayName'),
  CREATED_AT: newestFirst('policy.createdAt', 'When it was first stored'),
});

@InputType({ description: 'Narrows a list of policies. All given conditions must hold.' })
export class PolicyFilter {
  @Field(() => [String], { nullable: true, description: 'Any of these catalog types.' })
  policyTypes?: string[] | null;

  @Field(() => String, { nullable: true, description: 'Text in the name, whatever its case.' })
  search?: string | null;
}

@ArgsType()
export class PolicyListArgs extends PageArgs {
  @Field(() => PolicyFilter, { nullable: true, description: 'Which policies to list.' })
  filter?: PolicyFilter | null;

  @Field(() => policyOrdering.input, { nullable: true, description: 'Their order.' })
  orderBy?: OrderChoice | null;
}

@ArgsType()
export class PayloadArgs {
  @Field(() => Boolean, {
    defaultValue: false,
    description: 'Mask secrets even for a viewer who has `REVEAL_SECRETS`.',
  })
  maskSecrets!: boolean;
}
