import type { Ordeal } from '../ordeal';

export interface Verdict {
  /** What was looked at, so that a check of nothing shows. */
  seen: string;
  /** Empty if the check holds. */
  violations: string[];
}

export type Check = (ordeal: Ordeal) => Promise<Verdict>;

/** The first column of each row. */
export async function linesOf({ installation }: Ordeal, text: string): Promise<string[]> {
  const { rows } = await installation.sql.query<[unknown]>({ text, rowMode: 'array' });
  return rows.map(([line]) => String(line));
}

export function unless(holds: boolean, violation: string): string[] {
  return holds ? [] : [violation];
}
