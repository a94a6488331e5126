// A value is an object, a list, a text, a number, a truth value or null.
import { isObject, measureJson, type JsonValue } from '../../intune';
import { EXPORT_LIMITS, FilePastLimit } from '../limits';

export function tooManyValues(): FilePastLimit {
  return new FilePastLimit('has over a million values.');
}

/** With those in an intent's `valueJson`, which is parsed whenever the policy is compared. */
export function countValues(value: JsonValue | undefined): number {
  if (typeof value !== 'object' || value === null) return 1;
  const embedded = isObject(value) ? value.valueJson : null;
  let count = typeof embedded === 'string' ? measureJson(embedded).values : 1;
  for (const member of Object.values(value)) count += countValues(member);
  return count;
}

/** Adds up what one file unfolds to. */
export class ValueBudget {
  private count = 0;

  spend(value: JsonValue): void {
    this.count += countValues(value);
    if (this.count > EXPORT_LIMITS.fileValues) throw tooManyValues();
  }
}
