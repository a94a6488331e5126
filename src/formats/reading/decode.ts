import { isUtf8 } from 'node:buffer';
import { FileUnreadable } from '../limits';

export interface DecodedText {
  text: string;
  /** The bytes were no Unicode, so the code page is a guess. */
  guessed: boolean;
}

/** By byte-order mark, or else by where the zero bytes of a first, ASCII character fall. */
const SIGNATURES: readonly [RegExp, string][] = [
  [/^(fffe|..00)0000/, 'utf-32le'],
  [/^0000(feff|00..)/, 'utf-32be'],
  [/^(fffe|..00)/, 'utf-16le'],
  [/^(feff|00..)/, 'utf-16be'],
  [/^efbbbf/, 'utf-8'],
];

export function decodeText(content: Buffer): DecodedText {
  const start = content.toString('hex', 0, 4);
  const marked = SIGNATURES.find(([signature]) => signature.test(start))?.[1];
  const guessed = !marked && !isUtf8(content);
  const encoding = marked ?? 'utf-8';
  try {
    const text = guessed ? decodeWestern(content) : decodeStrictly(content, encoding);
    return { text: text.replace(/^\uFEFF+/, ''), guessed };
  } catch {
    throw new FileUnreadable(`It is not valid ${encoding.toUpperCase()}.`);
  }
}

/** Streaming avoids a shortcut in some Node releases that reads this code page as Latin-1. */
function decodeWestern(content: Buffer): string {
  return new TextDecoder('windows-1252').decode(content, { stream: true });
}

function decodeStrictly(content: Buffer, encoding: string): string {
  if (!encoding.startsWith('utf-32')) {
    return new TextDecoder(encoding, { fatal: true }).decode(content);
  }
  const characters: string[] = [];
  for (let at = 0; at < content.length; at += 4) {
    const code = encoding === 'utf-32le' ? content.readUInt32LE(at) : content.readUInt32BE(at);
    characters.push(String.fromCodePoint(code));
  }
  return characters.join('');
}
