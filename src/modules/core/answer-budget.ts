import { setImmediate } from 'node:timers/promises';
import pLimit from 'p-limit';
import { ApiError } from '../../platform/errors';
import type { Context } from './context';

const MB = 1024 * 1024;

/** `perTurn` of each is about as much as may be handled before other requests get a turn. */
const ALLOWANCES = {
  answered: { max: 64 * MB, perTurn: Infinity, past: 'The answer is larger than 64 MB.' },
  values: { max: 1_000_000, perTurn: 4_000, past: 'The answer has more than a million values.' },
  held: { max: 64 * MB, perTurn: Infinity, past: 'The answer needs over 64 MB of stored data.' },
  handled: { max: 256 * MB, perTurn: MB, past: 'The answer works through over 256 MB.' },
};

type Allowance = keyof typeof ALLOWANCES;

/** The share of any allowance past which an answer is large. */
const LARGE = 1 / 8;

/** An ordinary answer never pauses, which would also split its loaders' batches. */
const FREE_TURNS = 5;

/** A process builds one large answer at a time, so that several cannot fill its heap together. */
const largeAnswers = pLimit(1);

/** By `loaders`, which a mutation keeps and each event of a subscription gets anew. */
const budgets = new WeakMap<object, AnswerBudget>();

/** What one GraphQL answer may still take. Jobs and downloads have none. */
export class AnswerBudget {
  /** Set once an allowance is passed. It then stands for the whole answer. */
  refusal: ApiError | undefined;

  private readonly spent = { answered: 0, values: 0, held: 0, handled: 0 };
  private turnsUsed = -FREE_TURNS;
  private turn: Promise<void> | undefined;
  private isLarge = false;
  private isClosed = false;
  private leave: (() => void) | undefined;

  static open({ loaders }: Context): AnswerBudget {
    const budget = new AnswerBudget();
    budgets.set(loaders, budget);
    return budget;
  }

  static of({ loaders }: Context): AnswerBudget | undefined {
    return budgets.get(loaders);
  }

  static maxOf(allowance: Allowance): number {
    return ALLOWANCES[allowance].max;
  }

  /** Throws past the allowance. */
  spend(allowance: Allowance, amount: number): void {
    const { max, perTurn } = ALLOWANCES[allowance];
    this.spent[allowance] += amount;
    if (this.spent[allowance] > max) this.refuse(allowance);
    this.check();
    this.turnsUsed += amount / perTurn;
    if (!this.isLarge && this.spent[allowance] > max * LARGE) {
      this.isLarge = true;
      this.queue(() => this.enterAsLarge());
    }
  }

  /** What to wait for before using what was just paid for. Nothing, for an ordinary answer. */
  pause(): Promise<void> | undefined {
    if (this.turnsUsed >= 1) {
      this.turnsUsed = 0;
      this.queue(() => (this.refusal ? undefined : setImmediate()));
    }
    return this.turn?.then(() => this.check());
  }

  refuse(allowance: Allowance): void {
    const message = `${ALLOWANCES[allowance].past} Ask for smaller pages or fewer fields.`;
    // With a path, graphql-js does not copy the error for each of the thousands of fields it fails.
    this.refusal ??= Object.assign(new ApiError('ANSWER_TOO_LARGE', message), { path: [] });
  }

  /** Lets the next large answer begin. */
  close(): void {
    this.isClosed = true;
    this.leave?.();
  }

  private check(): void {
    if (this.refusal) throw this.refusal;
  }

  private queue(step: () => Promise<void> | undefined): void {
    this.turn = Promise.resolve(this.turn).then(step);
  }

  private enterAsLarge(): Promise<void> {
    return new Promise((enter) => {
      void largeAnswers(() => {
        enter();
        return this.isClosed ? undefined : new Promise<void>((leave) => (this.leave = leave));
      });
    });
  }
}
