import type { CauseCount, RunFact } from './section.type';

/** A fact without a value is left out. */
export type Entry = [key: string, label: string, value: string | Date | false | null | undefined];

export function factsOf(entries: readonly Entry[]): RunFact[] {
  return entries.flatMap(([key, label, value]): RunFact[] => {
    if (value instanceof Date) return [{ key, label, value: value.toISOString(), at: value }];
    return value ? [{ key, label, value, at: null }] : [];
  });
}

export function causeEntries(prefix: string, causes: readonly CauseCount[]): Entry[] {
  return causes.map(({ reason, count }) => [
    `${prefix}_${reason.internalCode}`,
    `${reason.operatorLabel} (${count})`,
    reason.shortExplanation,
  ]);
}
