/** Numbers and lists as messages, screens and reports word them. */

const COUNT_FORMAT = new Intl.NumberFormat('en-US', { maximumFractionDigits: 0 });

export function formatCount(count: number): string {
  return COUNT_FORMAT.format(count);
}

/** "1 pool", "1,200 pools". */
export function counted(count: number, singular: string, plural: string = `${singular}s`): string {
  return `${formatCount(count)} ${count === 1 ? singular : plural}`;
}

/** "P1, P2 and P3", or "P1, P2 and 40 more". */
export function listNames(names: readonly string[], most: number = 8): string {
  if (names.length > most) return `${names.slice(0, most).join(', ')} and ${formatCount(names.length - most)} more`;
  return names.length < 2 ? names.join('') : `${names.slice(0, -1).join(', ')} and ${names.at(-1)}`;
}

/** A setting such as a prevalence, with as many digits as it has: "2%", "99.95%". */
export function formatPercent(fraction: number): string {
  return `${Number((fraction * 100).toPrecision(4))}%`;
}

/** An estimated probability, which is never rounded to certainty. */
export function formatProbability(probability: number): string {
  if (probability < 0.0001) return '< 0.01%';
  if (probability > 0.999) return '> 99.9%';
  return `${(probability * 100).toFixed(probability < 0.01 ? 2 : 1)}%`;
}

/** "250", or "1/250" for evidence against. */
export function formatBayesFactor(log10BayesFactor: number): string {
  const digits = Math.abs(log10BayesFactor);
  if (digits > 6) return log10BayesFactor > 0 ? '> 1,000,000' : '< 1/1,000,000';
  const size = digits < 1 ? String(Number((10 ** digits).toFixed(1))) : formatCount(10 ** digits);
  return log10BayesFactor < 0 && size !== '1' ? `1/${size}` : size;
}
