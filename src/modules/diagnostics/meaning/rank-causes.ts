import type { OperationRun } from '../../operations';
import { ReasonActionability, ReasonDomain, translationOf } from '../../reasons';

export const RANKING_RULE =
  'First what decided the result, then what Microsoft reported. Then missing prerequisites, ' +
  'faults of configuration, passing faults and notes; missing evidence before stale; the most ' +
  'widespread; and last by code.';

export type Tally = Readonly<Partial<Record<string, number>>>;

export interface CauseFacts {
  /** What left the run without a result, or took its artifact out of use. */
  decisiveCode: string | null;
  /** The artifact's causes as of now, gravest first. */
  artifactCodes: readonly string[];
  /** How many things each cause touched when the run ended. */
  tally: Tally;
}

const FROM_MICROSOFT = [ReasonDomain.PROVIDER, ReasonDomain.VERIFICATION];

const URGENCY = [
  ReasonActionability.PREREQUISITE_MISSING,
  ReasonActionability.PERMANENT_CONFIGURATION,
  ReasonActionability.RETRYABLE_TRANSIENT,
  ReasonActionability.NON_ACTIONABLE,
];

/** Each cause once, the dominant one first, whatever order the run met them in. */
export function rankCauses({ decisiveCode, artifactCodes, tally }: CauseFacts): string[] {
  const gravity = (code: string): number =>
    artifactCodes.includes(code) ? artifactCodes.indexOf(code) : artifactCodes.length;
  const keys: ((code: string) => number)[] = [
    (code) => (code === decisiveCode ? 0 : 1),
    // A read that Microsoft refused explains the gaps that follow from it.
    (code) => (FROM_MICROSOFT.includes(translationOf(code).domain) ? 0 : 1),
    (code) => URGENCY.indexOf(translationOf(code).actionability),
    gravity,
    (code) => -(tally[code] ?? 0),
  ];
  const codes = new Set([...artifactCodes, ...Object.keys(tally)]);
  if (decisiveCode) codes.add(decisiveCode);
  return [...codes].sort(
    (a, b) => keys.map((key) => key(a) - key(b)).find((gap) => gap !== 0) ?? (a < b ? -1 : 1),
  );
}

export function tallyFailures({ storedFailures }: OperationRun): Tally {
  const tally = new Map<string, number>();
  for (const { reasonCode } of storedFailures)
    tally.set(reasonCode, (tally.get(reasonCode) ?? 0) + 1);
  return Object.fromEntries(tally);
}

/** A run keeps only its first failures, so its own tally counts instead where it has one. */
export function tallyCauses(run: OperationRun): Tally {
  const { gapsByReason } = (run.output ?? {}) as { gapsByReason?: Tally };
  return { ...tallyFailures(run), ...gapsByReason };
}
