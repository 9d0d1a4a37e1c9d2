/** Instants are epoch milliseconds, and these are lengths of time in the same unit. */
export const SECOND = 1000;
export const HOUR = 3600 * SECOND;
export const DAY = 24 * HOUR;

export const hoursBetween = (from: number, to: number): number => (to - from) / HOUR;
