import { defineEnum } from '../core';

export enum ScheduleFrequency {
  DAILY = 'DAILY',
  WEEKLY = 'WEEKLY',
}

defineEnum(ScheduleFrequency, 'ScheduleFrequency', 'How often a schedule runs.', {
  DAILY: 'Every day.',
  WEEKLY: 'On the days named in `daysOfWeek`.',
});

export enum DayOfWeek {
  MONDAY = 'MONDAY',
  TUESDAY = 'TUESDAY',
  WEDNESDAY = 'WEDNESDAY',
  THURSDAY = 'THURSDAY',
  FRIDAY = 'FRIDAY',
  SATURDAY = 'SATURDAY',
  SUNDAY = 'SUNDAY',
}

defineEnum(DayOfWeek, 'DayOfWeek', "A day of the week in a schedule's own time zone.", {
  MONDAY: 'Monday.',
  TUESDAY: 'Tuesday.',
  WEDNESDAY: 'Wednesday.',
  THURSDAY: 'Thursday.',
  FRIDAY: 'Friday.',
  SATURDAY: 'Saturday.',
  SUNDAY: 'Sunday.',
});

export interface Timing {
  frequency: ScheduleFrequency;
  /** Empty for a daily schedule. */
  daysOfWeek: DayOfWeek[];
  /** `HH:mm`. */
  timeOfDay: string;
  timezone: string;
}
