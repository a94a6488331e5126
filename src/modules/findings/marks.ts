import { createHash } from 'node:crypto';

/** The path of a policy as a whole. */
export const WHOLE_POLICY = '';

/** Stands for one drifted value at one place. Pass a secret's fingerprint, never the secret. */
export function markOf(path: string, value: unknown): string {
  const digest = createHash('sha256').update(JSON.stringify(value)).digest('base64url');
  return `${digest.slice(0, 22)} ${encodeURIComponent(areaOf(path).replace(/\p{Cs}/gu, ''))}`;
}

/** The marks whose place was not read, so that they may still apply. */
export function marksWithin(marks: readonly string[], unreadPaths: readonly string[]): string[] {
  const unread = unreadPaths.map(areaOf);
  return marks.filter((mark) => {
    const area = decodeURIComponent(mark.slice(mark.indexOf(' ') + 1));
    return unread.some((other) => contains(area, other) || contains(other, area));
  });
}

/** Still says where there was drift, but stands for no value, so no exception can cover it. */
export function withoutValue(mark: string): string {
  return mark.slice(mark.indexOf(' '));
}

/** Positions shift, and a group that cannot be named has another path than one that can. */
function areaOf(path: string): string {
  return path.startsWith('assignments/') ? 'assignments' : path.replace(/\[\d+\]/g, '');
}

function contains(outer: string, inner: string): boolean {
  return outer === WHOLE_POLICY || `${inner}/`.startsWith(`${outer}/`);
}
