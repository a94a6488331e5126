const BASE64 = /^[A-Za-z0-9+/]+={0,2}$/;

export interface EncodedText {
  /** With its byte-order mark, if it has one. */
  text: string;
  encoding: BufferEncoding;
  /** Encodes other text in the same way. */
  encode(text: string): string;
}

/** The script, XML or profile that a value holds in base64. Null for anything else. */
export function decodeText(value: string): EncodedText | null {
  if (value.length % 4 !== 0 || !BASE64.test(value)) return null;
  const bytes = Buffer.from(value, 'base64');
  const isWide =
    bytes.length % 2 === 0 &&
    bytes.length > 0 &&
    (bytes.readUInt16LE() === 0xfeff || bytes[1] === 0);
  // Latin-1 keeps every byte of a file that was saved in a Windows code page.
  const encoding = isWide
    ? 'utf16le'
    : Buffer.from(bytes.toString()).equals(bytes)
      ? 'utf8'
      : 'latin1';
  const text = bytes.toString(encoding);
  if (text.includes('\0')) return null;
  return { text, encoding, encode: (other) => Buffer.from(other, encoding).toString('base64') };
}
