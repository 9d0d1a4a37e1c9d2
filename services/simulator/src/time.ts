/** The simulator counts whole hours, since the epoch unless a name says otherwise. */
export const HOURS_PER_DAY = 24;
export const HOURS_PER_WEEK = 168;
export const MS_PER_HOUR = 3_600_000;

export const toEpochMs = (hour: number): number => hour * MS_PER_HOUR;
