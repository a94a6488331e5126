/** Spells out a name from the schema: `GOVERNANCE_RISK` and `governanceRisk` are "governance risk". */
export function inWords(name: string): string {
  return name
    .replace(/(?<=[a-z])[A-Z]/g, ' $&')
    .replaceAll('_', ' ')
    .toLowerCase();
}

/** Each condition of a filter, as it was sent. */
export function conditionsOf(filter: Record<string, unknown>): string[] {
  return Object.entries(filter).map(([field, value]) => {
    const values = [value].flat().map((it) => inWords(String(it)));
    if (field === 'tenantIds')
      return values.length === 1 ? 'one tenant' : `${values.length} tenants`;
    if (value === true) return inWords(field);
    return `${inWords(field)}: ${values.join(' or ')}`;
  });
}
