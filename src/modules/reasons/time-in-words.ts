import { DateTime } from 'luxon';

/** "5 Jan 2026, 09:30 UTC", for a sentence that people read. */
export function timeInWords(time: Date): string {
  return DateTime.fromJSDate(time).toUTC().setLocale('en').toFormat("d LLL yyyy, HH:mm 'UTC'");
}
