import { Readable } from 'node:stream';
import { IsNull, LessThanOrEqual, Not } from 'typeorm';
import { refusal, UserErrorCode, type InputError } from '../../../platform/errors';
import { recordAudit } from '../../audit';
import { definePeriodicJob, type Context } from '../../core';
import { defineDownload, type DownloadLink } from '../../downloads';
import { translationOf, type ReasonCode } from '../../reasons';
import { withdrawalOf } from '../truth/review-truth';
import { ReviewPack } from './review-pack.entity';
import { reviewOfPack, reviewPacks } from './review-pack.loader';
import type { DownloadReviewPackInput } from './review-pack.type';

const EMPTY_EVERY_SECONDS = 3600;

export const packDownload = defineDownload<string>('review-packs', async (context, packId) => {
  const pack = await requireAvailable(context, packId);
  const { manager } = context.db;
  const { content } = await manager.findOneOrFail(ReviewPack, {
    where: { id: pack.id },
    select: { id: true, content: true },
  });
  if (!content) throw unavailable('review_pack_expired');
  await recordAudit(manager, context, {
    action: 'review_pack.downloaded',
    subject: pack,
    summary: 'Review pack downloaded.',
  });
  return { fileName: pack.fileName, content: Readable.from([content]) };
});

export async function linkToPack(
  context: Context,
  { reviewPackId }: DownloadReviewPackInput,
): Promise<DownloadLink> {
  const pack = await requireAvailable(context, reviewPackId);
  const link = packDownload.linkTo(context, reviewPackId);
  return pack.expiresAt < link.expiresAt ? { ...link, expiresAt: pack.expiresAt } : link;
}

/** The record stays, so that a copy in a customer's hands can still be checked against it. */
export const emptyExpiredPacks = definePeriodicJob(
  'empty_expired_review_packs',
  EMPTY_EVERY_SECONDS,
  ({ db, clock }) =>
    db.manager.update(
      ReviewPack,
      { expiresAt: LessThanOrEqual(clock.now()), content: Not(IsNull()) },
      { content: null },
    ),
);

async function requireAvailable(context: Context, globalId: string): Promise<ReviewPack> {
  const pack = await reviewPacks.require(context, globalId, 'reviewPackId');
  const withdrawal = withdrawalOf(pack, await reviewOfPack(context, pack), context.now);
  if (withdrawal) throw unavailable(withdrawal);
  return pack;
}

function unavailable(code: ReasonCode): InputError {
  const { label, explanation } = translationOf(code);
  return refusal(UserErrorCode.INVALID_STATE, 'reviewPackId', `${label}. ${explanation}`);
}
