import { isolate } from './bidi';

const ESCAPES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
};

export type Content = Markup | string | number | false | null | readonly Content[];

/** HTML that `markup` has built. A string is never HTML, so nothing can forget to escape one. */
class Markup {
  constructor(readonly source: string) {}
}

export type { Markup };

/** Escapes and isolates every value. Only our own words go in attributes, which take no URL. */
export function markup(literals: TemplateStringsArray, ...values: Content[]): Markup {
  return new Markup(String.raw({ raw: literals }, ...values.map(sourceOf)));
}

/** For `<title>`, which takes no elements: Unicode's own marks isolate the text there. */
export function withoutElements(text: string): Markup {
  return new Markup(isolate(escaped(text), '\u2068', '\u2069'));
}

function sourceOf(content: Content): string {
  if (content instanceof Markup) return content.source;
  if (content === null || content === false) return '';
  if (typeof content === 'object') return content.map(sourceOf).join('');
  return isolate(escaped(String(content)), '<bdi>', '</bdi>');
}

function escaped(text: string): string {
  return text.replace(/[&<>"']/g, (character) => ESCAPES[character] ?? '');
}
