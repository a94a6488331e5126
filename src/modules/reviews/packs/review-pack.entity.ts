import { Directive, Field, Int, ObjectType } from 'type-graphql';
import { Column, Entity, ForeignKey, Index } from 'typeorm';
import { BelongsToTenant, DateTime, defineEnum, Node, RefersWithinTenant } from '../../core';
import { TenantArtifact } from '../artifact.entity';

export enum ReviewPackMarking {
  PUBLISHED = 'PUBLISHED',
  OUT_OF_DATE = 'OUT_OF_DATE',
  DRAFT = 'DRAFT',
  INTERNAL_ONLY = 'INTERNAL_ONLY',
  SUPERSEDED = 'SUPERSEDED',
}

defineEnum(ReviewPackMarking, 'ReviewPackMarking', 'What a pack says of itself on its face.', {
  PUBLISHED: 'Its review was published and current.',
  OUT_OF_DATE: 'Its review was published, and the evidence had aged since.',
  DRAFT: 'Its review could have been published, and was not.',
  INTERNAL_ONLY: 'Its review had missing or stale evidence.',
  SUPERSEDED: 'Another review had taken the place of its own.',
});

@Entity('review_packs')
@BelongsToTenant()
@RefersWithinTenant('tenantReviewId', 'TenantReview')
@ForeignKey('OperationRun', ['operationRunId'], ['id'], { onDelete: 'SET NULL' })
@Index('review_packs_by_review', ['tenantReviewId', 'createdAt', 'id'])
@Index('review_packs_by_run', ['operationRunId'])
@Index('review_packs_to_empty', ['expiresAt'], { where: 'content IS NOT NULL' })
@Directive('@key(fields: "id")')
@ObjectType({
  implements: Node,
  description: 'A review as a zip for the customer: a report, its tables and their checksums.',
})
export class ReviewPack extends TenantArtifact implements Node {
  @Column('uuid')
  tenantReviewId!: string;

  @Column('text')
  @Field(() => ReviewPackMarking, { description: 'What it says of itself. See `artifactTruth`.' })
  marking!: ReviewPackMarking;

  @Column('text')
  @Field(() => String, { description: 'The name that it downloads under.' })
  fileName!: string;

  @Column('int')
  @Field(() => Int, { description: 'The size of the zip in bytes.' })
  byteCount!: number;

  @Column('text')
  @Field(() => String, { description: 'The SHA-256 of the zip, in hex. It outlives the files.' })
  sha256!: string;

  /** Null once it has expired. */
  @Column('bytea', { nullable: true, select: false })
  content?: Buffer | null;

  @Column('timestamptz')
  @Field(() => DateTime, { description: 'When its files are deleted.' })
  expiresAt!: Date;
}
