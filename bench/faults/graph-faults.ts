import { SECOND } from '../../src/platform/clock';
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
  { name: 'timed out', perMille: 1, fault: { wire: 'hang' } },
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

/** Longer than the client keeps trying, so that something stays unread. */
const SPELL_MS = 12 * SECOND;
const SPELL_TARGETS = [/\/settings/, /\/assignments/, /deviceCompliancePolicies/, /getOmaSetting/];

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
      when: this.counting(QUOTED, (call) => holdsSecret(call) && this.secretWrites++ % 8 === 2),
    });
    for (const [turn, { name, fault }] of ON_WRITES.entries()) {
      const isDue = (call: Call): boolean =>
        call.method !== 'GET' && this.numberOf(call) % (2 * ON_WRITES.length) === 2 * turn;
      faults.add({ ...fault, match: /^device/, when: this.counting(name, isDue) });
    }
    for (const { name, perMille, fault } of ON_ANY_CALL) {
      const isDue = (): boolean => this.random(1, 1000) <= perMille;
      faults.add({ ...fault, match: ANY, when: this.counting(name, isDue) });
    }
  }

  /** One kind of read fails for a while. */
  beginSpell({ microsoft: { faults } }: Customer): void {
    const match = SPELL_TARGETS[this.random(0, SPELL_TARGETS.length - 1)] ?? ANY;
    const end = Date.now() + SPELL_MS;
    const when = this.counting(OUTLASTING, () => Date.now() < end);
    faults.add({ match, method: 'GET', status: 500, when });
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
