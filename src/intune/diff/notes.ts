import { decodeText } from '../encoded-text';
import type { JsonValue } from '../json';

const BYTE_ORDER_MARK = /^\uFEFF/;

/** Says so where two files or texts differ only in how an editor saved them. */
export function noteOn(before: JsonValue, after: JsonValue): string | null {
  if (typeof before !== 'string' || typeof after !== 'string') return null;
  const [a, b] = [decodeText(before), decodeText(after)];
  const texts = a && b ? [a.text, b.text] : [before, after];
  const bodies = texts.map((text) => text.replace(BYTE_ORDER_MARK, ''));
  if (differ(bodies.map((body) => body.replace(/\r\n?/g, '\n')))) return null;
  const parts = [
    a?.encoding !== b?.encoding && 'encoding',
    differ(texts.map((text) => BYTE_ORDER_MARK.test(text))) && 'byte-order mark',
    differ(bodies) && 'line endings',
  ].filter((part) => typeof part === 'string');
  if (parts.length === 0) return null;
  return `The text is the same, apart from its ${new Intl.ListFormat('en-GB').format(parts)}.`;
}

function differ([a, b]: readonly unknown[]): boolean {
  return a !== b;
}
