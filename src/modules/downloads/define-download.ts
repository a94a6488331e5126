import type { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { z } from 'zod';
import { fromBase64Url } from '../../platform/base64url';
import { ApiError } from '../../platform/errors';
import { loadCaller } from '../access';
import { requestContext, requireCaller, type Context, type Route } from '../core';
import type { DownloadLink } from './download-link.type';

const LIFETIME_MS = 15 * 60_000;

export interface DownloadFile {
  fileName: string;
  content: Readable;
}

export interface Download<Subject> {
  /** List it in the module's `routes`. */
  route: Route;
  linkTo(context: Context, subject: Subject): DownloadLink;
}

const grantSchema = z.object({
  download: z.string(),
  userId: z.string(),
  expiresAt: z.number(),
  subject: z.unknown(),
});

type Grant = z.infer<typeof grantSchema>;

/**
 * A file that a browser can fetch by an expiring link, without a token. A link only says who asked
 * for what: `open` runs as that user is now, and must check scope and capability itself.
 */
export function defineDownload<Subject>(
  name: string,
  open: (context: Context, subject: Subject) => Promise<DownloadFile>,
): Download<Subject> {
  const route: Route = {
    method: 'get',
    path: `/downloads/${name}/:grant`,
    async handle(visit, request, response) {
      const grant = readGrant(visit, String(request.params.grant));
      const isLive = grant?.download === name && (await isInForce(visit, grant));
      const caller = isLive ? await loadCaller(visit, grant.userId) : null;
      if (!grant || !caller) {
        throw new ApiError(
          'NOT_FOUND',
          'The link is not valid, or has expired. Ask for a new one.',
        );
      }
      const context = requestContext(visit, caller, visit.requestId);
      const { fileName, content } = await open(context, grant.subject as Subject);
      response.attachment(fileName);
      response.set({ 'cache-control': 'no-store', 'x-content-type-options': 'nosniff' });
      await pipeline(content, response).catch((error: NodeJS.ErrnoException) => {
        // A client that hangs up is no fault of the server's.
        if (error.code !== 'ERR_STREAM_PREMATURE_CLOSE') throw error;
      });
    },
  };

  function linkTo(context: Context, subject: Subject): DownloadLink {
    const expiresAt = context.now.getTime() + LIFETIME_MS;
    const { userId } = requireCaller(context);
    const grant: Grant = { download: name, userId, expiresAt, subject };
    const sealed = context.keyring.seal(JSON.stringify(grant)).toString('base64url');
    return { url: `/downloads/${name}/${sealed}`, expiresAt: new Date(expiresAt) };
  }
  return { route, linkTo };
}

/** A link does not know which of its user's tokens asked for it, so it ends when any of them does. */
async function isInForce({ db, now }: Context, { userId, expiresAt }: Grant): Promise<boolean> {
  if (expiresAt <= now.getTime()) return false;
  const ended = await db.query<unknown[]>(
    `SELECT 1 FROM api_tokens
     WHERE user_id = $1 AND (revoked_at >= $2 OR (expires_at > $2 AND expires_at <= $3))`,
    [userId, new Date(expiresAt - LIFETIME_MS), now],
  );
  return ended.length === 0;
}

/** Sealing is authenticated, so whatever opens was made here and has not been altered. */
function readGrant({ keyring }: Context, text: string): Grant | null {
  const sealed = fromBase64Url(text);
  try {
    return sealed && grantSchema.parse(JSON.parse(keyring.open(sealed).toString()));
  } catch {
    return null;
  }
}
