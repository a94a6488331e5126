import { DateTime } from 'luxon';
import { DAY, HOUR, MINUTE } from './clock';

/** "1 policy", "2 policies". */
export function counted(count: number, singular: string, plural = `${singular}s`): string {
  return `${count} ${count === 1 ? singular : plural}`;
}

const conjunction = new Intl.ListFormat('en-GB');

/** "a, b and c". */
export function listed(parts: readonly string[]): string {
  return conjunction.format(parts);
}

const UNITS = Object.entries({ day: DAY, hour: HOUR, minute: MINUTE });

/** "3 hours ago", "45 days ago". */
export function ago(time: Date, now: Date): string {
  const elapsed = now.getTime() - time.getTime();
  const [name, length] = UNITS.find(([, unit]) => elapsed >= unit) ?? [];
  return name && length ? `${counted(Math.floor(elapsed / length), name)} ago` : 'just now';
}

/** "5 Jan 2026, 09:30 UTC", for a sentence that people read. */
export function timeInWords(time: Date): string {
  return DateTime.fromJSDate(time).toUTC().setLocale('en').toFormat("d LLL yyyy, HH:mm 'UTC'");
}

/** "25 hours", "60 days". */
export function ageInWords(time: Date, now: Date): string {
  const hours = Math.floor((now.getTime() - time.getTime()) / HOUR);
  return hours < 48 ? counted(hours, 'hour') : counted(Math.floor(hours / 24), 'day');
}

/** For a label that continues a sentence. Microsoft keeps its capital. */
export function lowerFirst(label: string): string {
  return label.replace(/^(?!Microsoft)./, (letter) => letter.toLowerCase());
}

/** "a, b and 3 more". */
export function listedAtMost(parts: readonly string[], most: number): string {
  if (parts.length <= most) return listed(parts);
  return listed([...parts.slice(0, most), `${parts.length - most} more`]);
}
