const TIME = new Intl.DateTimeFormat(undefined, { timeStyle: 'medium' });
const DATE_AND_TIME = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });

/** A time in milliseconds since 1970, with its date unless that is today. */
export function describeWhen(ms: number): string {
  const today = new Date(ms).toDateString() === new Date().toDateString();
  return today ? `Today, ${TIME.format(ms)}` : DATE_AND_TIME.format(ms);
}
