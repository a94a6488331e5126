import { isObject, omit, textOf, type JsonObject } from '../../json';
import type { FitContext, Fitted, Misfit } from '../misfit';
import type { WriteRecipe } from '../recipe';

const HOUR = 3_600_000;
const DAY = 24 * HOUR;

const ROLLOUT = 'rolloutSettings';
const FALLBACK = 'installLatestWindows10OnWindows11IneligibleDevice';

/** Microsoft expedites only the latest releases, and there is one each month. */
const EXPEDITED_FOR = 62 * DAY;

interface Rollout {
  start: number;
  /** From the first offer to the last. Zero if all devices get the offer at once. */
  length: number;
  interval: unknown;
}

export const featureUpdateRecipe: Partial<WriteRecipe> = {
  fixed: [FALLBACK],
  fit: (original, context) => {
    const { payload, misfits } = withWritableDates(original, context);
    if (payload[FALLBACK] !== true || context.live?.[FALLBACK] === true)
      return { payload, misfits };
    const dropped: Misfit = {
      kind: 'adapted',
      message: 'Microsoft no longer takes its fallback to Windows 10, which is left off.',
      settledProperty: FALLBACK,
    };
    return { payload: { ...payload, [FALLBACK]: false }, misfits: [...misfits, dropped] };
  },
  // Dates that have passed are refused even when they are the profile's own.
  shape: (body, { live }) => (live && hasSameDates(body, live) ? omit(body, [ROLLOUT]) : body),
};

export const expeditedUpdateRecipe: Partial<WriteRecipe> = {
  fit: (payload, { now }) => {
    const settings = payload.expeditedUpdateSettings;
    const release = isObject(settings)
      ? Date.parse(textOf(settings.qualityUpdateRelease) ?? '')
      : NaN;
    if (!(now.getTime() - release > EXPEDITED_FOR)) return { payload, misfits: [] };
    const message = `Microsoft may no longer expedite the release of ${dayOf(release)}.`;
    return { payload, misfits: [{ kind: 'doubtful', message }] };
  },
};

/** Dates only ever move to a later day, so no device gets the update sooner than was planned. */
function withWritableDates(payload: JsonObject, { live, now }: FitContext): Fitted {
  const wanted = rolloutOf(payload);
  if (!wanted || (live && hasSameDates(payload, live))) return { payload, misfits: [] };
  // A gradual roll-out needs two days' notice. The hour is for the restore to get to it.
  const earliest = now.getTime() + (wanted.length > 0 ? 2 * DAY : 0) + HOUR;
  if (wanted.start >= earliest) return { payload, misfits: [] };

  const moved = { ...wanted, start: Math.ceil(earliest / DAY) * DAY };
  const fault = `Microsoft no longer takes a roll-out that starts on ${dayOf(wanted.start)}.`;
  if (live && isAsNear(rolloutOf(live), wanted, moved, now)) {
    const message = `${fault} The tenant keeps its own dates.`;
    return {
      payload: { ...payload, [ROLLOUT]: live[ROLLOUT] ?? null },
      misfits: [{ kind: 'adapted', message, settledProperty: ROLLOUT }],
    };
  }
  const settings = {
    ...(isObject(payload[ROLLOUT]) && payload[ROLLOUT]),
    offerStartDateTimeInUTC: timeOf(moved.start),
    ...(moved.length > 0 && { offerEndDateTimeInUTC: timeOf(moved.start + moved.length) }),
  };
  const message = `${fault} It is moved to ${dayOf(moved.start)}, or later if the restore runs later.`;
  return { payload: { ...payload, [ROLLOUT]: settings }, misfits: [{ kind: 'adapted', message }] };
}

/** Moving it again with each restore would put the update off for ever. */
function isAsNear(live: Rollout | null, wanted: Rollout, moved: Rollout, now: Date): boolean {
  const isOver = (rollout: Rollout | null): boolean =>
    !rollout || rollout.start + rollout.length <= now.getTime();
  return (
    (isOver(live) && isOver(wanted)) || (hasSamePace(live, moved) && live.start <= moved.start)
  );
}

function hasSamePace(rollout: Rollout | null, other: Rollout): rollout is Rollout {
  return rollout?.length === other.length && rollout.interval === other.interval;
}

function hasSameDates(payload: JsonObject, live: JsonObject): boolean {
  const [wanted, present] = [rolloutOf(payload), rolloutOf(live)];
  return wanted !== null && hasSamePace(present, wanted) && present.start === wanted.start;
}

/** Null if the update is offered as soon as possible. */
function rolloutOf({ [ROLLOUT]: settings }: JsonObject): Rollout | null {
  if (!isObject(settings)) return null;
  const start = Date.parse(textOf(settings.offerStartDateTimeInUTC) ?? '');
  const end = Date.parse(textOf(settings.offerEndDateTimeInUTC) ?? '');
  if (Number.isNaN(start)) return null;
  const length = end > start ? end - start : 0;
  return { start, length, interval: settings.offerIntervalInDays ?? null };
}

function timeOf(time: number): string {
  return new Date(time).toISOString().replace('.000Z', 'Z');
}

function dayOf(time: number): string {
  return timeOf(time).slice(0, 10);
}
