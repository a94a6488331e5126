import { Composer, Lexer, Parser, type CST, type Document, type Tags } from 'yaml';
import type { JsonValue } from '../../intune';
import { EXPORT_LIMITS, FilePastLimit, FileUnreadable } from '../limits';
import { tooManyValues } from './count-values';
import { lineAt, nestedTooDeeply } from './parse-json';

/** Parsing takes hundreds of bytes a token. The largest real policies have a tenth of this. */
const MAX_TOKENS = 1_000_000;

/** Besides the open collections, the parser's stack holds the document and one scalar. */
const MAX_STACK = EXPORT_LIMITS.nesting + 2;

/** Several documents in one file are read as a list. */
export function parseYaml(text: string): JsonValue {
  checkTokenCount(text);
  const composer = new Composer({
    customTags: onlyJsonValues,
    resolveKnownTags: false,
    uniqueKeys: false,
    logLevel: 'silent',
  });
  const values = [...composer.compose(tokensOf(text))].map((document) => valueOf(document, text));
  checkExpansion(values);
  return values.length > 1 ? values : (values[0] ?? null);
}

/** Python's writer leaves text such as `12e34` unquoted, because to it that is no number. */
const AMBIGUOUS_NUMBER = /^(EXP|OCT)$/;

/** A file that declares YAML 1.1 would get dates, bytes, sets and maps, which JSON cannot hold. */
const BEYOND_JSON = /:(timestamp|binary|set|omap|pairs)$/;

function onlyJsonValues(tags: Tags): Tags {
  return tags.filter(
    (tag) =>
      typeof tag === 'string' ||
      !(AMBIGUOUS_NUMBER.test(tag.format ?? '') || BEYOND_JSON.test(tag.tag)),
  );
}

/** A pass of its own, because counting is many times quicker than parsing. */
function checkTokenCount(text: string): void {
  const lexemes = new Lexer().lex(text);
  for (let count = 1; !lexemes.next().done; count++) {
    if (count > MAX_TOKENS) throw new FilePastLimit('has over a million YAML tokens.');
  }
}

/** Composing recurses, so depth is checked here, where nothing does yet. */
function* tokensOf(text: string): Generator<CST.Token> {
  const parser = new Parser();
  for (const lexeme of new Lexer().lex(text)) {
    yield* parser.next(lexeme);
    if (parser.stack.length > MAX_STACK) throw nestedTooDeeply();
  }
  yield* parser.end();
}

function valueOf(document: Document.Parsed, text: string): JsonValue {
  const [error] = document.errors;
  if (error) throw new FileUnreadable(`It is not valid YAML (line ${lineAt(text, error.pos[0])}).`);
  try {
    return document.toJS() as JsonValue;
  } catch {
    throw new FileUnreadable('Its YAML aliases are undefined or repeat too often.');
  }
}

/** Aliases can make a value far larger or deeper than its text, or endless. */
function checkExpansion(documents: readonly JsonValue[]): void {
  let size = 0;
  let count = 0;
  const visit = (value: JsonValue | undefined, depth: number): void => {
    size += typeof value === 'string' ? value.length + 1 : 1;
    if (size > EXPORT_LIMITS.fileBytes) throw new FilePastLimit('expands to over 32 MB.');
    if (++count > EXPORT_LIMITS.fileValues) throw tooManyValues();
    if (typeof value !== 'object' || value === null) return;
    if (depth > EXPORT_LIMITS.nesting) throw nestedTooDeeply();
    for (const [key, child] of Object.entries(value)) {
      if (!Array.isArray(value)) size += key.length;
      visit(child, depth + 1);
    }
  };
  for (const root of documents) visit(root, 1);
}
