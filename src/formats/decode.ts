import type { JsonValue } from '../intune';

/** Decodes strictly: a wrong guess must fail, not store mangled names. */
export function decodeText(content: Buffer): string {
  const [first, second] = content;
  let encoding = 'utf-8';
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) encoding = 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) encoding = 'utf-16be';
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(content);
  } catch {
    throw new Error(`It is not valid ${encoding.toUpperCase()}.`);
  }
}

export function parseJson(content: Buffer): JsonValue {
  const text = decodeText(content);
  try {
    return JSON.parse(text) as JsonValue;
  } catch {
    // The parser's own message quotes the file, which may hold secrets.
    throw new Error('It is not valid JSON.');
  }
}
