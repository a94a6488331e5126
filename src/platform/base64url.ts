/** Null unless the text is the one spelling of its bytes: Node's decoder skips stray characters. */
export function fromBase64Url(text: string): Buffer | null {
  const bytes = Buffer.from(text, 'base64url');
  return bytes.toString('base64url') === text ? bytes : null;
}
