import { Field, InputType, ObjectType } from 'type-graphql';
import { connectionOf } from '../../core';
import { RunPayload } from '../../operations';
import { TenantTarget } from '../../tenants';
import { EvidenceReading } from './evidence-part.type';
import { EvidenceDimensionKey, EvidenceSnapshot } from './evidence-snapshot.entity';

export const EvidenceSnapshotConnection = connectionOf(EvidenceSnapshot);

@ObjectType({ description: 'One frozen dimension of a snapshot, as it reads now.' })
export class EvidenceDimension extends EvidenceReading {
  @Field(() => EvidenceDimensionKey, { description: 'Which part this is. Stable, unlike `title`.' })
  key!: EvidenceDimensionKey;
}

@InputType({ description: 'Input of `generateEvidenceSnapshot`.' })
export class GenerateEvidenceSnapshotInput extends TenantTarget {}

@ObjectType({ description: 'Result of `generateEvidenceSnapshot`.' })
export class GenerateEvidenceSnapshotPayload extends RunPayload {}
