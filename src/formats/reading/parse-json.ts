import { nestsTooDeeply, type JsonValue } from '../../intune';
import { FilePastLimit, FileUnreadable } from '../limits';

export function nestedTooDeeply(): FilePastLimit {
  return new FilePastLimit('is past the nesting limit of 200 levels.');
}

export function parseJson(text: string, subject = 'It'): JsonValue {
  if (nestsTooDeeply(text)) throw nestedTooDeeply();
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
