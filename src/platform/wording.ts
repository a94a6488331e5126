/** "1 policy", "2 policies". */
export function counted(count: number, singular: string, plural = `${singular}s`): string {
  return `${count} ${count === 1 ? singular : plural}`;
}

const conjunction = new Intl.ListFormat('en-GB');

/** "a, b and c". */
export function listed(parts: readonly string[]): string {
  return conjunction.format(parts);
}
