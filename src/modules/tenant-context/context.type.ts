import { ArgsType, Field, ID, InputType, ObjectType } from 'type-graphql';
import { Workspace, WorkspacePayload, WorkspaceTarget } from '../access';
import { defineEnum, Payload } from '../core';
import { FindingFilter } from '../findings';
import { Destination } from '../navigation';
import { OperationRunFilter } from '../operations';
import { Tenant } from '../tenants';

export enum WorkspaceAccessState {
  SELECTED = 'SELECTED',
  CHOOSE_WORKSPACE = 'CHOOSE_WORKSPACE',
  NOT_FOUND = 'NOT_FOUND',
}

defineEnum(WorkspaceAccessState, 'WorkspaceAccessState', 'Where the viewer lands on arriving.', {
  SELECTED: 'In the remembered workspace.',
  CHOOSE_WORKSPACE:
    'At the choice of workspace: none is remembered, or it is archived or was left.',
  NOT_FOUND: 'Nowhere: the viewer has left the remembered workspace, and has no other.',
});

@ObjectType({
  description: 'The workspace that the viewer last chose, if that choice still holds.',
})
export class WorkspaceContext {
  @Field(() => WorkspaceAccessState, { description: 'What to show.' })
  state!: WorkspaceAccessState;

  @Field(() => Workspace, { nullable: true, description: 'Set exactly if `SELECTED`.' })
  workspace!: Workspace | null;

  @Field(() => Destination, { nullable: true, description: 'Where to go, if anywhere is open.' })
  destination!: Destination | null;
}

export enum TenantContextSource {
  ROUTE = 'ROUTE',
  SELECTED = 'SELECTED',
  REMEMBERED = 'REMEMBERED',
  NONE = 'NONE',
}

defineEnum(TenantContextSource, 'TenantContextSource', 'What decided the current tenant.', {
  ROUTE: "The page's address.",
  SELECTED: "The client's present selection.",
  REMEMBERED: "The viewer's last `rememberTenant`.",
  NONE: 'Nothing: no tenant is current.',
});

export enum SavedFilterAction {
  APPLY = 'APPLY',
  RESEED = 'RESEED',
  CLEAR = 'CLEAR',
}

defineEnum(SavedFilterAction, 'SavedFilterAction', 'How a saved filter was fitted to the tenant.', {
  APPLY: 'The tenant is the same, so it is as it was saved.',
  RESEED: "The tenant is another: the old one's values are gone and the new one is filled in.",
  CLEAR: "No tenant is current, so the old one's values are gone.",
});

@ObjectType()
abstract class FittedFilter {
  @Field(() => SavedFilterAction, { description: 'How it was fitted to the current tenant.' })
  resolutionAction!: SavedFilterAction;

  @Field(() => Boolean, { description: 'Whether saved values had to be dropped.' })
  hasInvalidValues!: boolean;
}

@ObjectType({ description: "The viewer's filter for findings, fit for the current tenant." })
export class SavedFindingFilter extends FittedFilter {
  @Field(() => FindingFilter, { description: 'Pass its fields to a list of findings.' })
  filter!: FindingFilter;
}

@ObjectType({ description: "The viewer's filter for runs, fit for the current tenant." })
export class SavedOperationRunFilter extends FittedFilter {
  @Field(() => OperationRunFilter, { description: 'Pass its fields to a list of runs.' })
  filter!: OperationRunFilter;
}

@ObjectType({ description: 'The one tenant that every part of a screen should go by.' })
export class TenantContext {
  workspaceId!: string;

  @Field(() => Tenant, { nullable: true, description: 'The current tenant, if there is one.' })
  tenant!: Tenant | null;

  @Field(() => TenantContextSource, { description: 'What decided it.' })
  source!: TenantContextSource;
}

@ArgsType()
export class TenantContextArgs {
  @Field(() => ID, { nullable: true, description: "The tenant in the page's address." })
  routeTenantId?: string | null;

  @Field(() => ID, { nullable: true, description: 'The tenant that the client has selected.' })
  selectedTenantId?: string | null;
}

@InputType({ description: 'Input of `rememberWorkspace`.' })
export class RememberWorkspaceInput extends WorkspaceTarget {}

@ObjectType({ description: 'Result of `rememberWorkspace`.' })
export class RememberWorkspacePayload extends WorkspacePayload {}

@InputType({ description: 'Input of `rememberTenant`.' })
export class RememberTenantInput extends WorkspaceTarget {
  @Field(() => ID, { nullable: true, description: 'A tenant of that workspace. Omit to forget.' })
  tenantId?: string | null;
}

@InputType({ description: 'Input of `saveListFilters`.' })
export class SaveListFiltersInput extends WorkspaceTarget {
  @Field(() => ID, { nullable: true, description: 'The tenant that is current, if one is.' })
  tenantId?: string | null;

  @Field(() => FindingFilter, { nullable: true, description: 'Null forgets it; omit to keep it.' })
  findings?: FindingFilter | null;

  @Field(() => OperationRunFilter, {
    nullable: true,
    description: 'Null forgets it; omit to keep it.',
  })
  operationRuns?: OperationRunFilter | null;
}

@ObjectType({ description: 'Result of `rememberTenant`.' })
export class RememberTenantPayload extends Payload {
  @Field(() => TenantContext, { nullable: true, description: 'The context as it is now.' })
  tenantContext!: TenantContext;
}

@ObjectType({ description: 'Result of `saveListFilters`.' })
export class SaveListFiltersPayload extends RememberTenantPayload {}
