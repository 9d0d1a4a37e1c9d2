export const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

export const clamp = (value: number, min: number, max: number): number => Math.min(max, Math.max(min, value));

/** Adding zero turns -0, which JSON cannot carry, into 0. */
export const round = (value: number, decimals: number): number =>
  Math.round(value * 10 ** decimals) / 10 ** decimals + 0;

export const roundUpTo = (value: number, step: number): number => Math.ceil(value / step) * step;
