import { z } from 'zod';
import { parseInput } from '../../platform/validation';

export const DEFAULT_RULES = {
  keepLast: 7,
  keepDaily: 14,
  keepWeekly: 8,
  keepMonthly: 12,
  keepVersionDays: 365,
  keepRunDays: 90,
};

export type RetentionRules = typeof DEFAULT_RULES;
export type RuleChanges = { [Name in keyof RetentionRules]?: number | null };

const MAX_RULE_VALUE = 3650;

function atLeast(least: number): z.ZodNumber {
  const message = `must be a number from ${least} to ${MAX_RULE_VALUE}`;
  return z.number(message).min(least, message).max(MAX_RULE_VALUE, message);
}

const rulesSchema = z.object({
  keepLast: atLeast(1),
  keepDaily: atLeast(0),
  keepWeekly: atLeast(0),
  keepMonthly: atLeast(0),
  keepVersionDays: atLeast(1),
  // A weekly schedule's last run has to outlast even a slot lost to a clock change.
  keepRunDays: atLeast(30),
});

/** What is omitted is kept, or takes its default if there is no policy yet. */
export function parseRules(current: RetentionRules | null, changes: RuleChanges): RetentionRules {
  const given = Object.entries(changes).filter(([, value]) => value !== undefined);
  return parseInput(rulesSchema, { ...(current ?? DEFAULT_RULES), ...Object.fromEntries(given) });
}
