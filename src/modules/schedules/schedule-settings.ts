import { IANAZone } from 'luxon';
import { z } from 'zod';
import { nameSchema, parseInput } from '../../platform/validation';
import { policyTypesSchema } from '../connections';
import { DayOfWeek, ScheduleFrequency, type Timing } from './timing';

/** What a person chooses about a schedule. */
export interface ScheduleSettings extends Timing {
  name: string;
  policyTypes: string[] | null;
}

/** Newer runtimes also accept a bare offset, which knows nothing of clock changes. */
function isZoneName(name: string): boolean {
  return /^[a-z]/i.test(name) && IANAZone.isValidZone(name);
}

const settingsSchema = z
  .object({
    name: nameSchema,
    frequency: z.enum(ScheduleFrequency, 'must be given'),
    daysOfWeek: z
      .array(z.enum(DayOfWeek))
      .nullish()
      .transform((days) => Object.values(DayOfWeek).filter((day) => days?.includes(day))),
    timeOfDay: z
      .string('must be given')
      .regex(/^([01]\d|2[0-3]):[0-5]\d$/, 'must be a 24-hour time as HH:mm, such as 02:30'),
    timezone: z
      .string('must be given')
      .refine(isZoneName, 'must be an IANA time zone, such as Europe/Berlin'),
    policyTypes: policyTypesSchema,
  })
  .refine((it) => it.frequency !== ScheduleFrequency.WEEKLY || it.daysOfWeek.length > 0, {
    path: ['daysOfWeek'],
    error: 'must name a day for a weekly schedule',
  })
  .refine((it) => it.frequency !== ScheduleFrequency.DAILY || it.daysOfWeek.length === 0, {
    path: ['daysOfWeek'],
    error: 'must be empty for a daily schedule',
  });

export function parseSettings(input: object): ScheduleSettings {
  return parseInput(settingsSchema, input);
}

/** Omitted keeps a value, except that turning daily drops the days. */
export function parseChanges(
  current: ScheduleSettings,
  changes: { frequency?: ScheduleFrequency | null },
): ScheduleSettings {
  const daysOfWeek = changes.frequency === ScheduleFrequency.DAILY ? [] : current.daysOfWeek;
  const given = Object.entries(changes).filter(([, value]) => value !== undefined);
  return parseSettings({ ...current, daysOfWeek, ...Object.fromEntries(given) });
}

/** "daily at 02:30 Europe/Berlin". Equal timings read alike. */
export function describeTiming({ frequency, daysOfWeek, timeOfDay, timezone }: Timing): string {
  const days = daysOfWeek.length > 0 ? ` on ${daysOfWeek.join(', ')}` : '';
  return `${(frequency + days).toLowerCase()} at ${timeOfDay} ${timezone}`;
}
