import { ArgsType, Field, ID, InputType, ObjectType } from 'type-graphql';
import { ArchiveFilter, byName, connectionOf, newestFirst, orderingOf } from '../../core';
import { PageArgs, Payload, type OrderChoice } from '../../core';
import { Workspace } from './workspace.entity';

export const WorkspaceConnection = connectionOf(Workspace);

export const workspaceOrdering = orderingOf(Workspace, {
  NAME: byName('workspace.name'),
  CREATED_AT: newestFirst('workspace.createdAt', 'When it was created'),
});

@InputType({ description: 'Narrows a list of workspaces.' })
export class WorkspaceFilter {
  @Field(() => ArchiveFilter, { nullable: true, description: 'Whether to list archived ones.' })
  archive?: ArchiveFilter | null;
}

@ArgsType()
export class WorkspaceListArgs extends PageArgs {
  @Field(() => WorkspaceFilter, { nullable: true, description: 'Which workspaces to list.' })
  filter?: WorkspaceFilter | null;

  @Field(() => workspaceOrdering.input, { nullable: true, description: 'Their order.' })
  orderBy?: OrderChoice | null;
}

@InputType()
export abstract class WorkspaceTarget {
  @Field(() => ID, { description: 'The workspace.' })
  workspaceId!: string;
}

@InputType({ description: 'Input of `createWorkspace`.' })
export class CreateWorkspaceInput {
  @Field(() => String, { description: 'Up to 200 characters.' })
  name!: string;
}

@InputType({ description: 'Input of `updateWorkspace`.' })
export class UpdateWorkspaceInput extends WorkspaceTarget {
  @Field(() => String, { nullable: true, description: 'The new name. Omit to keep it.' })
  name?: string | null;
}

@InputType({ description: 'Input of `archiveWorkspace`.' })
export class ArchiveWorkspaceInput extends WorkspaceTarget {}

@InputType({ description: 'Input of `unarchiveWorkspace`.' })
export class UnarchiveWorkspaceInput extends WorkspaceTarget {}

@ObjectType()
export abstract class WorkspacePayload extends Payload {
  @Field(() => Workspace, { nullable: true, description: 'The workspace as it is now.' })
  workspace!: Workspace;
}

@ObjectType({ description: 'Result of `createWorkspace`.' })
export class CreateWorkspacePayload extends WorkspacePayload {}

@ObjectType({ description: 'Result of `updateWorkspace`.' })
export class UpdateWorkspacePayload extends WorkspacePayload {}

@ObjectType({ description: 'Result of `archiveWorkspace`.' })
export class ArchiveWorkspacePayload extends WorkspacePayload {}

@ObjectType({ description: 'Result of `unarchiveWorkspace`.' })
export class UnarchiveWorkspacePayload extends WorkspacePayload {}
