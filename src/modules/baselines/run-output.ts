import type { ReasonCode } from '../reasons';

export type ReasonTally = Partial<Record<ReasonCode, number>>;

/** What a `BASELINE_CAPTURE` run stores as its output. Ids are database ids. */
export interface CaptureOutput {
  profileId: string;
  /** Null if nothing was usable, which leaves the baseline as it was. */
  snapshotId: string | null;
  evidenceSource: 'live' | 'backup';
  subjectsInScope: number;
  subjectsUsable: number;
  gapsByReason: ReasonTally;
}

/** What a `BASELINE_COMPARE` run stores as its output. Ids are database ids. */
export interface CompareOutput {
  profileId: string;
  snapshotId: string;
  evidenceSource: 'live' | 'backup';
  /** The baseline's policies of the compared types. */
  subjectsInScope: number;
  /** Those that were compared in full and are in line. */
  subjectsMatching: number;
  driftCount: number;
  ambiguousMatches: number;
  typesInScope: string[];
  typesUnread: string[];
  gapsByReason: ReasonTally;
}

export function tallyReasons(gaps: readonly { reasonCode: ReasonCode }[]): ReasonTally {
  const tally: ReasonTally = {};
  for (const { reasonCode } of gaps) tally[reasonCode] = (tally[reasonCode] ?? 0) + 1;
  return tally;
}
