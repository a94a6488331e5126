/** Embeddings, overrides and isolates. An unbalanced one reaches out of any isolate around it. */
const CONTROLS = /[\u202A-\u202E\u2066-\u2069]/g;

/** Besides line breaks, these end a paragraph, and with it every isolate. */
// eslint-disable-next-line no-control-regex
const SEPARATORS = /[\x1C-\x1E\x85\u2029]/g;

/** The blocks that Unicode keeps for right-to-left scripts, and the right-to-left mark. */
const RIGHT_TO_LEFT =
  /[\u{590}-\u{8FF}\u{200F}\u{FB1D}-\u{FDFF}\u{FE70}-\u{FEFC}\u{10800}-\u{10FFF}\u{1E800}-\u{1EFFF}]/u;

/** Text that cannot reorder what is around it: each right-to-left line goes between the two marks. */
export function isolate(text: string, open: string, close: string): string {
  return text
    .replace(CONTROLS, '')
    .replace(SEPARATORS, ' ')
    .replace(/[^\r\n]+/g, (line) => (RIGHT_TO_LEFT.test(line) ? open + line + close : line));
}
