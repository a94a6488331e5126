import type { JsonValue } from '../../intune';
import { EXPORT_LIMITS, FilePastLimit, FileUnreadable } from '../limits';

export function nestedTooDeeply(): FilePastLimit {
  return new FilePastLimit('is past the nesting limit of 200 levels.');
}

export function parseJson(text: string, subject = 'It'): JsonValue {
  checkNesting(text);
  try {
    return JSON.parse(text) as JsonValue;
  } catch (error) {
    const position = /at position (\d+)/.exec((error as Error).message)?.[1];
    const where = position ? ` (line ${lineAt(text, Number(position))})` : '';
    throw new FileUnreadable(`${subject} is not valid JSON${where}.`);
  }
}

export function lineAt(text: string, position: number): number {
  let line = 1;
  for (let at = 0; at < position; at++) if (text[at] === '\n') line++;
  return line;
}

/** On the text, so that nothing is built from a file that is past the limit. */
function checkNesting(text: string): void {
  let depth = 0;
  let inString = false;
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (character === '"') {
      inString = !inString;
    } else if (inString) {
      if (character === '\\') at++;
    } else if (character === '{' || character === '[') {
      if (++depth > EXPORT_LIMITS.nesting) throw nestedTooDeeply();
    } else if (character === '}' || character === ']') {
      depth--;
    }
  }
}
