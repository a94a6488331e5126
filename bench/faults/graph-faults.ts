import type { Call, Fault } from '../../src/simulator';
import type { Random } from '../support/seeded-random';
import type { Customer } from './customer';
import type { Tally } from './tally';

interface Chance {
  name: string;
  /** Of a thousand calls, batch items counted singly. */
  perMille: number;
  fault: Omit<Fault, 'match'>;
}

const ON_ANY_CALL: readonly Chance[] = [
  { name: 'throttled', perMille: 6, fault: { status: 429, retryAfter: 1 } },
  { name: '5xx', perMille: 15, fault: { status: 503 } },
  { name: 'truncated', perMille: 3, fault: { wire: 'truncate' } },
  { name: 'reset', perMille: 2, fault: { wire: 'reset' } },
  { name: 'timed out', perMille: 2, fault: { wire: 'hang' } },
];

/** Writes are few, so they take these in turn, and every other one is left alone. */
const ON_WRITES: readonly Omit<Chance, 'perMille'>[] = [
  { name: 'truncated after a write', fault: { wire: 'truncate', applied: true } },
  { name: '5xx after a write', fault: { status: 502, applied: true } },
  { name: 'timed out after a write', fault: { wire: 'hang', applied: true } },
  { name: 'write lost', fault: { wire: 'reset' } },
];

const QUOTED = 'refused, quoting a secret';
const OUTLASTING = '5xx past the retries';

export const GRAPH_FAULTS = [
  ...[...ON_ANY_CALL, ...ON_WRITES].map(({ name }) => name),
  ...[QUOTED, OUTLASTING],
];

/** As often as the client tries, so that something stays unread. */
const TRIES = 5;
const OUTLASTING_PER_MILLE = 8;

const ANY = /^/;

/** Makes Graph unreliable for its customers, and counts each fault as it strikes. */
export class GraphFaults {
  private readonly writes: Call[] = [];
  private secretWrites = 0;

  constructor(
    private readonly random: Random,
    private readonly struck: Tally,
  ) {}

  afflict({ microsoft: { faults }, secret }: Customer): void {
    const holdsSecret = ({ body }: Call): boolean => JSON.stringify(body ?? '').includes(secret);
    faults.add({
      match: ANY,
      status: 400,
      message: `The value '${secret}' is not valid.`,
      when: this.counting(QUOTED, (call) => holdsSecret(call) && this.secretWrites++ % 4 === 0),
    });
    for (const [turn, { name, fault }] of ON_WRITES.entries()) {
      const isDue = (call: Call): boolean =>
        call.method !== 'GET' && this.numberOf(call) % (2 * ON_WRITES.length) === 2 * turn;
      faults.add({ ...fault, match: /^device/, when: this.counting(name, isDue) });
    }
    const when = this.counting(OUTLASTING, this.failingEveryTry());
    faults.add({ match: ANY, method: 'GET', status: 500, retryAfter: 0, when });
    for (const { name, perMille, fault } of ON_ANY_CALL) {
      const isDue = (): boolean => this.random(1, 1000) <= perMille;
      faults.add({ ...fault, match: ANY, when: this.counting(name, isDue) });
    }
  }

  private failingEveryTry(): (call: Call) => boolean {
    const triesLeft = new Map<string, number>();
    return ({ path }) => {
      const begins = (): boolean => this.random(1, 1000) <= OUTLASTING_PER_MILLE;
      const left = triesLeft.get(path) || (begins() ? TRIES : 0);
      triesLeft.set(path, Math.max(left - 1, 0));
      return left > 0;
    };
  }

  private numberOf(write: Call): number {
    if (this.writes.at(-1) !== write) this.writes.push(write);
    return this.writes.length - 1;
  }

  private counting(name: string, isDue: (call: Call) => boolean): (call: Call) => boolean {
    return (call) => {
      if (!isDue(call)) return false;
      this.struck.add(name);
      return true;
    };
  }
}
