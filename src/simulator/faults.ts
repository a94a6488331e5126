import { intuneError, isWrite, type Answer, type Call } from './protocol';

export interface Fault {
  /** Tested against the call's path and query. */
  match: RegExp;
  method?: string;
  /** How many calls it strikes. All, if not given. */
  times?: number;
  /** Asked last, of each call that it would otherwise strike. */
  when?: (call: Call) => boolean;
  status?: number;
  message?: string;
  /** Seconds, sent as Retry-After. */
  retryAfter?: number;
  /** An answer of the test's own making. */
  answer?: Answer;
  /** Spoils the HTTP response that carries the answer, a whole batch included. */
  wire?: 'hang' | 'reset' | 'truncate';
  /** The call waits for this before it is answered as usual. */
  hold?: () => Promise<void>;
  /** A write takes effect first, and only then is held, failed or spoilt. */
  applied?: boolean;
}

export class Faults {
  private active: Fault[] = [];

  add(fault: Fault): void {
    this.active.push({ ...fault });
  }

  clear(): void {
    this.active = [];
  }

  strike(call: Call): Fault | undefined {
    const target = `${call.path}${call.query.size > 0 ? `?${call.query.toString()}` : ''}`;
    const fault = this.active.find(
      ({ match, method = call.method, times, when = () => true }) =>
        times !== 0 && method === call.method && match.test(target) && when(call),
    );
    if (fault?.times !== undefined) fault.times--;
    return fault;
  }
}

/** What is sent in place of Graph's own answer, if anything. */
export function answerOf(fault: Fault, call: Call): Answer | undefined {
  const { answer, status, message, retryAfter } = fault;
  const isLostWrite = fault.wire !== undefined && !fault.applied && isWrite(call);
  if (answer ?? (status === undefined && !isLostWrite)) return answer;
  const error = intuneError(status ?? 500, 'SimulatedFault', message ?? 'A simulated fault.');
  return retryAfter === undefined
    ? error
    : { ...error, headers: { 'Retry-After': `${retryAfter}` } };
}
