import { DateTime } from 'luxon';
import { MINUTE, shift } from '../../platform/clock';
import { DayOfWeek, ScheduleFrequency, type Timing } from './timing';

/** How late a dispatcher may come and still run a slot. */
export const LATE_TOLERANCE_MINUTES = 15;

/** A weekly slot that a clock change swallows puts the next one two weeks away. */
const DAYS_SEARCHED = 16;

const MONDAY_FIRST = Object.values(DayOfWeek);

/** The first slot strictly after an instant. */
export function nextSlot(timing: Timing, after: Date): Date {
  const local = DateTime.fromJSDate(after, { zone: timing.timezone });
  // Dates are counted in UTC, where every day exists and has the same length.
  const today = DateTime.utc(local.year, local.month, local.day);
  for (let days = 0; days < DAYS_SEARCHED; days++) {
    const slot = slotOn(timing, today.plus({ days }));
    if (slot && slot > after) return slot;
  }
  throw new Error(`No slot at ${timing.timeOfDay} in ${timing.timezone} could be found.`);
}

/** A local time that does not exist gives no slot; one that occurs twice gives the first. */
function slotOn(timing: Timing, date: DateTime): Date | null {
  const isChosenDay = timing.daysOfWeek.some((day) => day === MONDAY_FIRST[date.weekday - 1]);
  if (timing.frequency === ScheduleFrequency.WEEKLY && !isChosenDay) return null;

  const wallClock = `${date.toISODate()}T${timing.timeOfDay}`;
  const time = DateTime.fromISO(wallClock, { zone: timing.timezone });
  if (!time.toISO()?.startsWith(wallClock)) return null;
  return new Date(Math.min(...time.getPossibleOffsets().map((instant) => instant.toMillis())));
}

export interface DispatchPlan {
  /** The first slot that is too long past. Nothing is run to make up for it. */
  missed: Date | null;
  due: Date | null;
  next: Date;
}

/** What a dispatcher owes a schedule whose `nextRunAt` has come. */
export function planDispatch(timing: Timing, nextRunAt: Date, now: Date): DispatchPlan {
  const oldestAllowed = shift(now, -LATE_TOLERANCE_MINUTES * MINUTE);
  const missed = nextRunAt < oldestAllowed ? nextRunAt : null;
  const candidate = missed ? nextSlot(timing, shift(oldestAllowed, -1)) : nextRunAt;
  return { missed, due: candidate <= now ? candidate : null, next: nextSlot(timing, now) };
}
