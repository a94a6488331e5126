import 'reflect-metadata';
import fc from 'fast-check';
import { nextSlot, planDispatch } from '../../../src/modules/schedules/slots';
import { DayOfWeek, ScheduleFrequency, type Timing } from '../../../src/modules/schedules/timing';
import { DAY, MINUTE } from '../../../src/platform/clock';

const timing = (timezone: string, timeOfDay: string, daysOfWeek: DayOfWeek[] = []): Timing => ({
  frequency: daysOfWeek.length > 0 ? ScheduleFrequency.WEEKLY : ScheduleFrequency.DAILY,
  timezone,
  timeOfDay,
  daysOfWeek,
});
const at = (time: string | null) => (time ? new Date(`${time}Z`) : null);

test.each([
  ['later today', timing('UTC', '02:00'), '2026-06-15T01:59:59', '2026-06-15T02:00'],
  ['never the present minute', timing('UTC', '02:00'), '2026-06-15T02:00', '2026-06-16T02:00'],
  [
    'on the local day',
    timing('Pacific/Auckland', '01:00', [DayOfWeek.MONDAY]),
    '2026-06-13T00:00',
    '2026-06-14T13:00',
  ],
  [
    'a fortnight on after a gap',
    timing('Europe/Berlin', '02:30', [DayOfWeek.SUNDAY]),
    '2026-03-22T01:30',
    '2026-04-05T00:30',
  ],
  [
    'past a missing midnight',
    timing('America/Santiago', '00:00'),
    '2026-09-05T04:00',
    '2026-09-07T03:00',
  ],
  ['past a missing day', timing('Pacific/Apia', '12:00'), '2011-12-29T22:00', '2011-12-30T22:00'],
])('the next slot is %s', (_name, schedule, after, expected) => {
  expect(nextSlot(schedule, at(after)!)).toEqual(at(expected));
});

test.each([
  ['on time', '15T02:00', null, '15T02:00', '16T02:00'],
  ['15 minutes late', '15T02:15', null, '15T02:00', '16T02:00'],
  ['any later', '15T02:15:01', '15T02:00', null, '16T02:00'],
  ["days late, at another day's slot", '18T02:15', '15T02:00', '18T02:00', '19T02:00'],
])('a dispatcher that is %s', (_name, now, missed, due, next) => {
  const june = (time: string | null) => at(time && `2026-06-${time}`);
  expect(planDispatch(timing('UTC', '02:00'), june('15T02:00')!, june(now)!)).toEqual({
    missed: june(missed),
    due: june(due),
    next: june(next),
  });
});

/** Knows nothing of offsets: it watches the wall clock for the first showing of the time. */
function nextSlotByWatching({ timezone, timeOfDay, daysOfWeek }: Timing, after: number) {
  const wallClock = new Intl.DateTimeFormat('en-GB', {
    timeZone: timezone,
    weekday: 'long',
    day: 'numeric',
    month: 'numeric',
    hour: '2-digit',
    minute: '2-digit',
    hourCycle: 'h23',
  });
  const step = 30 * MINUTE;
  const seen = new Set<string>();
  for (let time = after - (after % step) - DAY; ; time += step) {
    const shown = wallClock.format(time).toUpperCase();
    const isChosenDay = daysOfWeek.length === 0 || daysOfWeek.some((day) => shown.includes(day));
    if (time > after && isChosenDay && shown.endsWith(timeOfDay) && !seen.has(shown)) return time;
    seen.add(shown);
  }
}

test('around clock changes, slots agree with watching the wall clock', () => {
  const changes = fc.constantFrom(
    ['Europe/Berlin', '2026-03-29T01:00Z'],
    ['Europe/Berlin', '2026-10-25T01:00Z'],
    ['America/New_York', '2026-03-08T07:00Z'],
    ['America/New_York', '2026-11-01T06:00Z'],
    ['Australia/Lord_Howe', '2026-04-04T15:00Z'],
    ['Australia/Lord_Howe', '2026-10-03T15:30Z'],
    ['America/Havana', '2026-11-01T05:00Z'],
    ['America/Santiago', '2026-04-05T03:00Z'],
  );
  const times = fc.constantFrom(
    '00:00',
    '00:30',
    '01:00',
    '01:30',
    '02:00',
    '02:30',
    '03:00',
    '23:30',
  );
  const days = fc.oneof(fc.constant([]), fc.subarray(Object.values(DayOfWeek)));
  const minutesOff = fc.integer({ min: -1500, max: 200 });
  fc.assert(
    fc.property(changes, times, days, minutesOff, ([zone, change], time, daysOfWeek, minutes) => {
      const schedule = timing(zone, time, daysOfWeek);
      const after = Date.parse(change) + minutes * MINUTE;
      expect(nextSlot(schedule, new Date(after)).getTime()).toBe(
        nextSlotByWatching(schedule, after),
      );
    }),
    { seed: 1, numRuns: 500 },
  );
});
