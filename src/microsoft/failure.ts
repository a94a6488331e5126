import { isObject, textOf, type JsonValue } from '../intune';

export type GraphFailureCode =
  | 'provider_secret_invalid'
  | 'provider_secret_expired'
  | 'provider_certificate_rejected'
  | 'provider_app_not_found'
  | 'provider_consent_missing'
  | 'provider_app_disabled'
  | 'provider_tenant_not_found'
  | 'provider_wrong_cloud'
  | 'provider_sign_in_blocked'
  | 'provider_sign_in_failed'
  | 'provider_permission_missing'
  | 'provider_not_licensed'
  | 'provider_not_in_cloud'
  | 'provider_approval_required'
  | 'provider_throttled'
  | 'provider_unavailable'
  | 'provider_not_found'
  | 'provider_request_rejected'
  | 'provider_response_invalid';

/** A call that did not succeed, after any retries. Its message is safe to store and show. */
export class GraphFailure extends Error {
  constructor(
    readonly reasonCode: GraphFailureCode,
    message: string,
    readonly status: number | null = null,
  ) {
    super(message);
  }
}

/** An HTTP response or a batch item. Status 0 means that no usable answer came. */
export interface Reply {
  status: number;
  /** With lower-case names. */
  headers: Record<string, string | undefined>;
  body: JsonValue;
}

const MAX_MESSAGE_LENGTH = 400;

/** Multi Admin Approval has answered 400, 403 and 412, so only its wording tells it. */
const AWAITS_APPROVAL = /x-msft-approval|multi.?admin approval|approval request already exists/i;

export function isSuccess({ status }: Reply): boolean {
  return status >= 200 && status < 300;
}

/** The token itself is expired or revoked, as opposed to lacking a permission. */
export function isTokenRefused({ status, body }: Reply): boolean {
  const error = isObject(body) ? body.error : null;
  return status === 401 && isObject(error) && error.code === 'InvalidAuthenticationToken';
}

export function failureOf(reply: Reply): GraphFailure {
  const text = messageIn(reply.body)
    .slice(0, MAX_MESSAGE_LENGTH)
    .replace(/[\0\p{Cs}]/gu, '\uFFFD');
  const requestId = reply.headers['request-id'];
  const origin = [reply.status ? `HTTP ${reply.status}` : 'no answer'];
  if (requestId) origin.push(`request ${requestId}`);
  return new GraphFailure(
    isTokenRefused(reply) ? 'provider_sign_in_failed' : codeOf(reply.status, text),
    `${text} (${origin.join(', ')})`,
    reply.status,
  );
}

function codeOf(status: number, text: string): GraphFailureCode {
  if (/not applicable to target tenant|tenant is not licensed/i.test(text)) {
    return 'provider_not_licensed';
  }
  if (/API is not supported for this environment/i.test(text)) return 'provider_not_in_cloud';
  if (AWAITS_APPROVAL.test(text)) return 'provider_approval_required';
  if (status === 429) return 'provider_throttled';
  // Intune answers 401, not 403, to a valid token that lacks some of its permissions.
  if (status === 401 || status === 403) return 'provider_permission_missing';
  if (status === 404) return 'provider_not_found';
  if (status === 0 || status === 408 || status >= 500) return 'provider_unavailable';
  return status < 400 ? 'provider_response_invalid' : 'provider_request_rejected';
}

/** Intune wraps its message in JSON, sometimes twice. Entra may give the real one as a detail. */
function messageIn(value: JsonValue | undefined): string {
  const detail = isObject(value) && isObject(value.innerError) && textOf(value.innerError.message);
  if (detail && /^\d{4}: /.test(detail)) return detail;
  if (isObject(value)) return messageIn(value.error ?? value.Message ?? value.message);
  const text = textOf(value);
  if (!text?.startsWith('{')) return text ?? 'Microsoft gave no detail.';
  try {
    return messageIn(JSON.parse(text) as JsonValue);
  } catch {
    return text;
  }
}

export function unusable(message: string): GraphFailure {
  return new GraphFailure('provider_response_invalid', message);
}

export function isNotFound(result: unknown): boolean {
  return result instanceof GraphFailure && result.reasonCode === 'provider_not_found';
}

/** Turns a Graph failure into a value, and lets every other error through. */
export async function orFailure<Value>(work: Promise<Value>): Promise<Value | GraphFailure> {
  try {
    return await work;
  } catch (error) {
    if (error instanceof GraphFailure) return error;
    throw error;
  }
}
