import { cents } from "@fairway/solver";

/** A cost's parts to the cent, without those that are nothing. */
export const partsInCents = (parts: Record<string, number>): Record<string, number> =>
  Object.fromEntries(
    Object.entries(parts)
      .map(([part, usd]) => [part, cents(usd)] as const)
      .filter(([, usd]) => usd !== 0),
  );
