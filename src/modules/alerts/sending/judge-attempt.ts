import { HOUR, MINUTE, shift } from '../../../platform/clock';
import { ProxyFailure } from '../../../platform/outbound/tunnel-pool';
import type { ReasonCode } from '../../reasons';
import { AlertDeliveryStatus, type AlertDelivery } from '../deliveries/delivery.entity';
import type { Answer } from './post';

const WAITS = [MINUTE, 5 * MINUTE, 30 * MINUTE, 2 * HOUR, 6 * HOUR, 12 * HOUR];
const PASSING: readonly ReasonCode[] = [
  'alert_receiver_unavailable',
  'alert_receiver_unreachable',
  'alert_proxy_failed',
];

export type Attempt = Answer | 'no destination';
type Verdict = Pick<AlertDelivery, 'status' | 'nextAttemptAt' | 'responseStatus' | 'reasonCode'>;

/** A test is tried once, because someone is waiting for its result. */
export function judgeAttempt(
  { attemptCount, event }: Pick<AlertDelivery, 'attemptCount' | 'event'>,
  attempt: Attempt,
  now: Date,
): Verdict {
  const reasonCode = faultOf(attempt);
  const responseStatus = typeof attempt === 'number' ? attempt : null;
  const facts = { reasonCode, responseStatus, nextAttemptAt: null };
  if (!reasonCode) return { ...facts, status: AlertDeliveryStatus.DELIVERED };

  const wait = event && PASSING.includes(reasonCode) ? WAITS[attemptCount - 1] : undefined;
  if (wait === undefined) return { ...facts, status: AlertDeliveryStatus.FAILED };
  return { ...facts, status: AlertDeliveryStatus.RETRYING, nextAttemptAt: shift(now, wait) };
}

function faultOf(attempt: Attempt): ReasonCode | null {
  if (attempt === 'no destination') return 'alert_destination_deleted';
  if (attempt === 'refused') return 'alert_address_refused';
  if (attempt === 'unreachable') return 'alert_receiver_unreachable';
  if (attempt instanceof ProxyFailure) return 'alert_proxy_failed';
  if (attempt >= 500 || attempt === 408 || attempt === 429) return 'alert_receiver_unavailable';
  if (attempt >= 300 && attempt < 400) return 'alert_redirected';
  return attempt >= 200 && attempt < 300 ? null : 'alert_rejected';
}
