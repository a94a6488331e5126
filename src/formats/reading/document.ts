import type { JsonValue } from '../../intune';
import type { ExportFile } from '../sources/export-file';
import { decodeText } from './decode';
import { parseJson } from './parse-json';
import { parseYaml } from './parse-yaml';

const JSON_NAME = /\.json$/i;
const DATA_NAME = /\.(json|ya?ml)$/i;

/** Where a file lies, which is all that some tools say about what it holds. */
export interface Place {
  folders: string[];
  /** The file's name without its ending. */
  stem: string;
}

export interface ParsedFile {
  /** Null if the file is empty. */
  value: JsonValue;
  encodingGuessed: boolean;
}

export function placeOf({ path }: ExportFile): Place {
  const folders = path.split('/');
  const stem = (folders.pop() ?? '').replace(DATA_NAME, '').trim();
  return { folders, stem };
}

export function holdsData(file: ExportFile): boolean {
  return file.standsAlone === true || DATA_NAME.test(file.path);
}

export async function parseFile(file: ExportFile): Promise<ParsedFile> {
  const { text, guessed: encodingGuessed } = decodeText(await file.read());
  const first = /\S/.exec(text)?.[0];
  if (!first) return { value: null, encodingGuessed };
  const isJson = DATA_NAME.test(file.path) ? JSON_NAME.test(file.path) : '{['.includes(first);
  return { value: isJson ? parseJson(text) : parseYaml(text), encodingGuessed };
}
