import { Field, ID, InputType, ObjectType } from 'type-graphql';
import { connectionOf } from '../../core';
import { RunPayload } from '../../operations';
import { BaselineProfilePayload, BaselineProfileTarget } from '../profiles/profile.type';
import { BaselineItem, BaselineSnapshot } from './snapshot.entity';

export const BaselineSnapshotConnection = connectionOf(BaselineSnapshot);
export const BaselineItemConnection = connectionOf(BaselineItem);

@InputType({ description: 'Input of `captureBaseline`. Name exactly one source.' })
export class CaptureBaselineInput extends BaselineProfileTarget {
  @Field(() => ID, { nullable: true, description: 'A backup set, which may be an import.' })
  backupSetId?: string | null;

  @Field(() => ID, {
    nullable: true,
    description: 'A tenant: read afresh if it is connected, or else from its latest backup.',
  })
  tenantId?: string | null;
}

@ObjectType({ description: 'Result of `captureBaseline`.' })
export class CaptureBaselinePayload extends RunPayload {}

@InputType({ description: 'Input of `activateBaselineSnapshot`.' })
export class ActivateBaselineSnapshotInput {
  @Field(() => ID, { description: 'The snapshot to compare with from now on.' })
  baselineSnapshotId!: string;
}

@ObjectType({ description: 'Result of `activateBaselineSnapshot`.' })
export class ActivateBaselineSnapshotPayload extends BaselineProfilePayload {}
