import { ArgsType, Field, ID, InputType, ObjectType } from 'type-graphql';
import { ArchiveFilter, connectionOf, DateTime, defineEnum, newestFirst } from '../core';
import { orderingOf, PageArgs, Payload, type OrderChoice } from '../core';
import { RunPayload } from '../operations';
import { ReasonResolutionEnvelope } from '../reasons';
import { TenantTarget } from '../tenants';
import { BackupSet, BackupSource } from './backup-set.entity';

export enum BackupSetStatus {
  COMPLETED = 'COMPLETED',
  ARCHIVED = 'ARCHIVED',
}

defineEnum(BackupSetStatus, 'BackupSetStatus', "A set's lifecycle. It says nothing of quality.", {
  COMPLETED: 'Stored and in use. Work under way is an `OperationRun`, not yet a set.',
  ARCHIVED: 'Kept, but set aside.',
});

@ObjectType({ description: 'A policy type that a backup did not read.' })
export class UnreadPolicyType {
  @Field(() => String, { description: 'The catalog type.' })
  policyType!: string;

  @Field(() => String, { description: 'The type, in words.' })
  label!: string;

  @Field(() => Boolean, { description: 'True if unlicensed or left out, which degrades nothing.' })
  isSkipped!: boolean;

  @Field(() => ReasonResolutionEnvelope, { nullable: true, description: 'Why it was not read.' })
  reason!: ReasonResolutionEnvelope | null;
}

export const BackupSetConnection = connectionOf(BackupSet);

export const backupSetOrdering = orderingOf(BackupSet, {
  COMPLETED_AT: newestFirst('backupSet.completedAt', 'The age of its content'),
  CREATED_AT: newestFirst('backupSet.createdAt', 'When it was stored'),
});

@InputType({ description: 'Narrows a list of backup sets. All given conditions must hold.' })
export class BackupSetFilter {
  @Field(() => [BackupSource], { nullable: true, description: 'From any of these sources.' })
  sources?: BackupSource[] | null;

  @Field(() => ArchiveFilter, { nullable: true, description: 'Whether to list archived ones.' })
  archive?: ArchiveFilter | null;
}

@ArgsType()
export class BackupSetListArgs extends PageArgs {
  @Field(() => BackupSetFilter, { nullable: true, description: 'Which sets to list.' })
  filter?: BackupSetFilter | null;

  @Field(() => backupSetOrdering.input, { nullable: true, description: 'Their order.' })
  orderBy?: OrderChoice | null;
}

@InputType({ description: 'Input of `startBackup`.' })
export class StartBackupInput extends TenantTarget {
  @Field(() => [String], { nullable: true, description: 'Catalog types to read. Omit for all.' })
  policyTypes?: string[] | null;
}

@InputType({ description: 'Input of `importBackupSet`.' })
export class ImportBackupSetInput extends TenantTarget {
  @Field(() => ID, { description: 'The id that `POST /uploads` gave the viewer.' })
  uploadId!: string;

  @Field(() => DateTime, {
    nullable: true,
    description:
      'When the export was made; not in the future. If not given, the time of its newest ' +
      'policy file, or for a single file, of the upload.',
  })
  capturedAt?: Date | null;
}

@InputType()
export abstract class BackupSetTarget {
  @Field(() => ID, { description: 'The backup set.' })
  backupSetId!: string;
}

@InputType({ description: 'Input of `archiveBackupSet`.' })
export class ArchiveBackupSetInput extends BackupSetTarget {}

@InputType({ description: 'Input of `unarchiveBackupSet`.' })
export class UnarchiveBackupSetInput extends BackupSetTarget {}

@ObjectType({ description: 'Result of `startBackup`.' })
export class StartBackupPayload extends RunPayload {}

@ObjectType({ description: 'Result of `importBackupSet`.' })
export class ImportBackupSetPayload extends RunPayload {}

@ObjectType()
export abstract class BackupSetPayload extends Payload {
  @Field(() => BackupSet, { nullable: true, description: 'The set as it is now.' })
  backupSet!: BackupSet;
}

@ObjectType({ description: 'Result of `archiveBackupSet`.' })
export class ArchiveBackupSetPayload extends BackupSetPayload {}

@ObjectType({ description: 'Result of `unarchiveBackupSet`.' })
export class UnarchiveBackupSetPayload extends BackupSetPayload {}
