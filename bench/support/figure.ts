/** One line of the report. */
export interface Figure {
  work: string;
  /** With its unit, such as "41 ms". */
  measured: string;
  baseline: string;
  /** What was reached beside what was wanted, such as "1.2 times; at most 1.3". */
  outcome: string;
  /** Left out where there is nothing to reach. */
  isMet?: boolean;
}

export function formatFigure({ work, measured, baseline, outcome, isMet }: Figure): string {
  const verdict = isMet === undefined ? '' : isMet ? ' (met)' : ' (NOT MET)';
  return [
    work,
    `  measured  ${measured}`,
    `  baseline  ${baseline}`,
    `  outcome   ${outcome}${verdict}`,
  ].join('\n');
}

export function median(values: readonly number[]): number {
  const middle = values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];
  if (middle === undefined) throw new Error('Nothing was measured.');
  return middle;
}

export async function millisecondsOf(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}
