import { Field, ObjectType } from 'type-graphql';
import { DateTime, Tone, type Context, type TenantOwned } from '../../core';
import { RunCount } from '../../operations';
import { ReasonResolutionEnvelope, resolveReason } from '../../reasons';
import { EvidenceState, partAt, type EvidencePart } from './evidence-part';

@ObjectType()
export abstract class EvidenceReading {
  @Field(() => String, { description: 'What it is about.' })
  title!: string;

  @Field(() => EvidenceState, { description: 'How good its evidence is at this moment.' })
  state!: EvidenceState;

  @Field(() => ReasonResolutionEnvelope, {
    nullable: true,
    description: 'Why the evidence is not complete. Null if it is.',
  })
  reason!: ReasonResolutionEnvelope | null;

  @Field(() => Tone, { description: 'How to show its news. Never calm on incomplete evidence.' })
  tone!: Tone;

  @Field(() => String, { description: 'What the evidence says, in a line.' })
  headline!: string;

  @Field(() => String, { description: 'What the headline rests on, or does not prove.' })
  detail!: string;

  @Field(() => [RunCount], { description: 'The frozen figures. Empty if evidence is missing.' })
  figures!: RunCount[];

  @Field(() => DateTime, { nullable: true, description: 'When it was observed. Null if missing.' })
  observedAt!: Date | null;

  @Field(() => DateTime, { nullable: true, description: 'When it goes, or went, out of date.' })
  staleAt!: Date | null;
}

export function readPart<Key extends string>(
  context: Context,
  place: TenantOwned,
  frozen: EvidencePart<Key>,
): EvidenceReading & { key: Key } {
  const part = partAt(frozen, context.now);
  return {
    ...part,
    reason: part.reasonCode && resolveReason(context, part.reasonCode, place),
    observedAt: part.observedAt === null ? null : new Date(part.observedAt),
    staleAt: part.staleAt === null ? null : new Date(part.staleAt),
  };
}
