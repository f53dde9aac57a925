import { formatCount } from '../../core/wording.ts';

export function formatSize(bytes: number): string {
  const megabytes = bytes / 2 ** 20;
  if (megabytes < 1) return `${formatCount(Math.ceil(bytes / 2 ** 10))} kB`;
  return `${megabytes < 10 ? megabytes.toFixed(1) : formatCount(megabytes)} MB`;
}
