import { textOf, type GraphObject } from '../protocol';

export interface Shape {
  select?: string[];
  expand: Map<string, Shape>;
}

export function shapeOf(query: URLSearchParams): Shape {
  const expand = new Map<string, Shape>();
  for (const term of splitOutsideParentheses(query.get('$expand') ?? '', ',')) {
    const [, name = '', nested = ''] = /^(?:[\w.]+\/)?(\w+)(?:\((.*)\))?$/.exec(term.trim()) ?? [];
    const options = splitOutsideParentheses(nested, ';').map(encodeURI).join('&');
    expand.set(name, shapeOf(new URLSearchParams(options)));
  }
  return { select: query.get('$select')?.split(/\s*,\s*/), expand };
}

function splitOutsideParentheses(text: string, separator: string): string[] {
  const parts: string[] = [];
  let part = '';
  let depth = 0;
  for (const character of text + separator) {
    if (character === '(') depth++;
    if (character === ')') depth--;
    if (character !== separator || depth > 0) {
      part += character;
    } else if (part) {
      parts.push(part);
      part = '';
    }
  }
  return parts;
}

const CLAUSE = /(\w+) (eq|ge|gt|le|lt) (?:'((?:[^']|'')*)'|(\d[\w:.+-]+))(?: and |$)/gy;

const COMPARISONS: Record<string, (difference: number) => boolean> = {
  eq: (difference) => difference === 0,
  ge: (difference) => difference >= 0,
  gt: (difference) => difference > 0,
  le: (difference) => difference <= 0,
  lt: (difference) => difference < 0,
};

/** Applies a `$filter` of text and time comparisons joined by `and`. Null if it is anything else. */
export function filtered(entries: GraphObject[], query: URLSearchParams): GraphObject[] | null {
  const filter = query.get('$filter') ?? '';
  const [, named, start] = /^startswith\((\w+),'((?:[^']|'')*)'\)$/.exec(filter) ?? [];
  if (named && start)
    return entries.filter((entry) => textOf(entry[named]).startsWith(start.replaceAll("''", "'")));
  const clauses = [...filter.matchAll(CLAUSE)];
  if (clauses.map(([clause]) => clause).join('') !== filter) return null;
  return entries.filter((entry) =>
    clauses.every(([, property = '', operator = '', text, time = '']) => {
      const value = textOf(entry[property]);
      const difference =
        text === undefined
          ? Date.parse(value) - Date.parse(time)
          : value.toLowerCase().localeCompare(text.replaceAll("''", "'").toLowerCase());
      return COMPARISONS[operator]?.(difference);
    }),
  );
}
