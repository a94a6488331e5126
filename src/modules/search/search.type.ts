import { ArgsType, Field, ID, ObjectType } from 'type-graphql';
import { PageArgs } from '../core';

export interface SearchTerms {
  text: string;
  /** A global id. */
  tenantId?: string | null;
}

@ArgsType()
export class SearchArgs implements SearchTerms {
  @Field(() => String, { description: 'Text in a name, whatever its case: 2 to 200 characters.' })
  text!: string;

  @Field(() => ID, { nullable: true, description: 'Search this tenant alone.' })
  tenantId?: string | null;
}

export type SearchPageArgs = PageArgs & SearchTerms;

@ObjectType({
  description:
    "What matches in the viewer's active tenants, by kind. A kind that the viewer may not list " +
    'is null, without an error.',
})
export class WorkspaceSearch {
  workspaceId!: string;
  terms!: SearchTerms;
}
