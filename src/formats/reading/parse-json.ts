import { measureJson, type JsonValue } from '../../intune';
import { EXPORT_LIMITS, FilePastLimit, FileUnreadable } from '../limits';
import { tooManyValues } from './count-values';

export function nestedTooDeeply(): FilePastLimit {
  return new FilePastLimit('is past the nesting limit of 200 levels.');
}

export function parseJson(text: string, subject = 'It'): JsonValue {
  const { depth, values } = measureJson(text);
  if (depth > EXPORT_LIMITS.nesting) throw nestedTooDeeply();
  if (values > EXPORT_LIMITS.fileValues) throw tooManyValues();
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
