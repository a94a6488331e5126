import { InvalidArgumentError } from 'commander';
import { z } from 'zod';

/** Names come from files and tenants, and must not be able to steer the terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, '\uFFFD');
}

export function say(...lines: string[]): void {
  for (const line of lines) console.log(printable(line));
}

export function sayJson(value: unknown): void {
  console.log(JSON.stringify(value, null, 2));
}

/** Shows a line with the seconds gone by while the work runs, on a terminal only. */
export async function withProgress<Result>(
  label: string,
  work: () => Promise<Result>,
): Promise<Result> {
  if (!process.stderr.isTTY) return work();
  const clearLine = '\r\x1b[K';
  const startedAt = Date.now();
  const draw = (): void => {
    const seconds = Math.floor((Date.now() - startedAt) / 1000);
    process.stderr.write(`${clearLine}${printable(label)}... ${seconds} s`);
  };
  draw();
  const timer = setInterval(draw, 500);
  try {
    return await work();
  } finally {
    clearInterval(timer);
    process.stderr.write(clearLine);
  }
}

const isoTime = z.union([z.iso.datetime({ offset: true }), z.iso.date()]);

export function parseTime(text: string): Date {
  if (isoTime.safeParse(text).success) return new Date(text);
  throw new InvalidArgumentError('Give a date, or a time with its zone: 2026-01-31T02:00:00Z.');
}
