import { createHash } from 'node:crypto';

/** The path of a policy as a whole. */
export const WHOLE_POLICY = '';

const HIDDEN = '?';

/** Stands for one drifted value at one place. Pass a secret's fingerprint, never the secret. */
export function markOf(path: string, value: unknown): string {
  const digest = createHash('sha256').update(JSON.stringify(value)).digest('base64url');
  return `${digest.slice(0, 22)} ${encodeURIComponent(areaOf(path).replace(/\p{Cs}/gu, ''))}`;
}

/** The marks whose place was not read, so that they may still apply. */
export function marksWithin(marks: readonly string[], unreadPaths: readonly string[]): string[] {
  const unread = unreadPaths.map(areaOf);
  return marks.filter((mark) => {
    const area = areaOfMark(mark);
    return unread.some((other) => contains(area, other) || contains(other, area));
  });
}

/** Flags drift that may still be there, but that the finding no longer shows. */
export function asHidden(mark: string): string {
  return HIDDEN + asShown(mark);
}

/** A hidden mark still says where there was drift, but now stands for no value. */
export function withoutHiddenValues(marks: readonly string[]): string[] {
  return marks.map((mark) => (mark.startsWith(HIDDEN) ? mark.slice(mark.indexOf(' ')) : mark));
}

/** Without those of drift that was hidden when somebody decided on the finding. */
export function marksWithValues(marks: readonly string[]): string[] {
  return marks.filter((mark) => !mark.startsWith(' '));
}

/** Whether some place holds a drifted value that it did not hold before. */
export function hasNewValue(marks: readonly string[], earlier: readonly string[]): boolean {
  const known = new Set(earlier.map(asShown));
  return marks.some((mark) => !known.has(mark));
}

/** Whether a place that was in line has drifted. */
export function hasNewPlace(marks: readonly string[], earlier: readonly string[]): boolean {
  const known = [...new Set(earlier.map(areaOfMark))];
  return marks.map(areaOfMark).some((area) => !known.some((other) => contains(other, area)));
}

function asShown(mark: string): string {
  return mark.startsWith(HIDDEN) ? mark.slice(HIDDEN.length) : mark;
}

function areaOfMark(mark: string): string {
  return decodeURIComponent(mark.slice(mark.indexOf(' ') + 1));
}

/** Positions shift, and a group that cannot be named has another path than one that can. */
function areaOf(path: string): string {
  return path.startsWith('assignments/') ? 'assignments' : path.replace(/\[\d+\]/g, '');
}

function contains(outer: string, inner: string): boolean {
  return outer === WHOLE_POLICY || `${inner}/`.startsWith(`${outer}/`);
}
