function leavesOf(value: unknown, path: string): [string, string][] {
  if (typeof value !== 'object' || value === null) return [[path, JSON.stringify(value)]];
  return Object.entries(value).flatMap(([key, item]) => {
    const step = Array.isArray(value) ? `[${Number(key) + 1}]` : `${path && '.'}${key}`;
    return leavesOf(item, path + step);
  });
}

/** Only what differs between two versions of an entry, for the audit trail: "sensitivity: 0.95". */
export function describeChange(before: object | null, after: object | null): Record<'before' | 'after', string | null> {
  const [oldLeaves, newLeaves] = [before, after].map((value) => new Map(value && leavesOf(value, '')));
  const describe = (own: Map<string, string>, other: Map<string, string>): string | null =>
    [...own]
      .filter(([path, value]) => other.get(path) !== value)
      .map(([path, value]) => `${path}: ${value}`)
      .join('; ') || null;
  return { before: describe(oldLeaves, newLeaves), after: describe(newLeaves, oldLeaves) };
}
