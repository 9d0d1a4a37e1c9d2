/** Instants are epoch milliseconds, and these are lengths of time in the same unit. */
export const SECOND = 1000;
export const HOUR = 3600 * SECOND;
export const DAY = 24 * HOUR;

/** Whole milliseconds, since no event can carry a part of one. */
export const msOf = (hours: number): number => Math.round(hours * HOUR);

export const hoursBetween = (from: number, to: number): number => (to - from) / HOUR;
