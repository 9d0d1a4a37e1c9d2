/** Rounds to the cent. Adding zero turns −0 into 0. */
export const cents = (usd: number): number => Math.round(usd * 100) / 100 + 0;
