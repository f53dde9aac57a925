/** A moment as it was written down, never moved to the time zone of whoever prints it. */
export interface Moment {
  /** "2026-03-04". */
  date: string;
  /** "14:05:00". */
  time: string | null;
  /** "+01:00". */
  offset: string | null;
}

const ISO_8601 =
  /^(\d{4}-\d\d-\d\d)(?:[T ]((?:[01]\d|2[0-3]):[0-5]\d)(:[0-5]\d)?(?:\.\d+)?(Z|[+-](?:0\d|1[0-4]):[0-5]\d)?)?$/;

/** Reads only ISO 8601: 03/04/2026 is March in one country and April in the next. */
export function parseMoment(text: string): Moment | null {
  const match = ISO_8601.exec(text.trim());
  if (!match) return null;
  const [, date, minutes, seconds = ':00', offset] = match;
  if (new Date(date).toJSON()?.slice(0, 10) !== date) return null;
  return { date, time: minutes ? minutes + seconds : null, offset: offset === 'Z' ? '+00:00' : (offset ?? null) };
}

/** "2026-03-04 14:05 UTC+01:00". */
export function printedTime(iso: string): string {
  const moment = parseMoment(iso);
  if (!moment) return iso;
  const zone = moment.offset && `UTC${moment.offset.replace('+00:00', '')}`;
  return [moment.date, moment.time?.slice(0, 5), zone].filter(Boolean).join(' ');
}
