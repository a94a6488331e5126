import { DateTime } from 'luxon';
import { setRetentionPolicy } from '../../modules/retention';
import { createSchedule, ScheduleFrequency } from '../../modules/schedules';
import type { Scene, Stage } from '../stage';

const TIMEZONE = 'Europe/Berlin';

/** The slot is hours away, so Fabrikam and Northwind keep their postures while the demo runs. */
export const scheduleScenes: Scene[] = [
  {
    hoursAgo: 1,
    async play(stage: Stage): Promise<void> {
      for (const name of ['Contoso', 'Fabrikam', 'Northwind']) {
        await stage.act((context) =>
          createSchedule(context, {
            tenantId: stage.tenant(name).tenantId,
            name: 'Daily backup',
            frequency: ScheduleFrequency.DAILY,
            timeOfDay: DateTime.fromJSDate(context.now, { zone: TIMEZONE })
              .minus({ hours: 2 })
              .toFormat('HH:00'),
            timezone: TIMEZONE,
          }),
        );
      }
      await stage.act((context) => setRetentionPolicy(context, stage.tenant('Contoso')));
    },
  },
];
