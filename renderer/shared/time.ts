const DAY = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium' });
const MOMENT = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeStyle: 'short' });

/** "21 Dec 2026": a named month cannot be mistaken for a day. */
export function formatDay(time: string): string {
  return DAY.format(new Date(time));
}

export function formatMoment(time: string | number): string {
  return MOMENT.format(new Date(time));
}
