import type { PriceQuoted, Stem } from "@fairway/schemas";
import type { Step } from "./changes.ts";
import { type NetworkState, type Port, portOf } from "./state.ts";
import { msOf } from "./time.ts";

/** Doubted quotes this close to each other tell the same story. */
const AGREEMENT_RATIO = 1.2;

const ratio = (a: number, b: number): number => Math.max(a / b, b / a);

export function quoteFuel(step: Step, quote: PriceQuoted): void {
  const { state } = step;
  const { grade, usdPerTonne, time } = quote;
  const port = portOf(state, quote.port);
  const doubted = port.doubtedQuotes.get(grade);
  if (time < Math.max(port.quotes.get(grade)?.time ?? 0, doubted?.time ?? 0)) return;

  const since = doubted && ratio(doubted.value, usdPerTonne) <= AGREEMENT_RATIO ? doubted.since : time;
  if (isBelievable(state, port, quote, since)) {
    port.quotes.set(grade, { value: usdPerTonne, time });
    step.note({ kind: "price", port, grade });
    if (!port.doubtedQuotes.delete(grade)) return;
  } else {
    port.doubtedQuotes.set(grade, { value: usdPerTonne, time, since });
  }
  step.note({ kind: "price-doubt", port, grade });
}

/** A possible price is believed if it is near the port's last or the market's, or has been repeated for long enough. */
function isBelievable(
  state: NetworkState,
  port: Port,
  { grade, usdPerTonne, time }: PriceQuoted,
  since: number,
): boolean {
  const { minUsdPerTonne, maxUsdPerTonne, maxJumpRatio, confirmJumpHours } = state.policy.prices;
  if (usdPerTonne < minUsdPerTonne || usdPerTonne > maxUsdPerTonne) return false;
  const isNear = (other: number | undefined): boolean =>
    other !== undefined && ratio(other, usdPerTonne) <= maxJumpRatio;
  const own = port.quotes.get(grade)?.value;
  if (isNear(own) || time - since >= msOf(confirmJumpHours)) return true;
  const market = marketUsdPerTonne(state, grade);
  return market === undefined || isNear(market);
}

const isFresh = (state: NetworkState, time: number): boolean =>
  state.now - time <= msOf(state.policy.prices.staleHours);

/** The median of the ports' fresh quotes, or of all quotes if none is fresh. */
export function marketUsdPerTonne(state: NetworkState, grade: string): number | undefined {
  const all = [...state.ports.values()].flatMap((port) => port.quotes.get(grade) ?? []);
  const fresh = all.filter(({ time }) => isFresh(state, time));
  const prices = (fresh.length > 0 ? fresh : all).map(({ value }) => value).sort((a, b) => a - b);
  const middle = (prices.length - 1) / 2;
  return prices.length === 0 ? undefined : (prices[Math.floor(middle)]! + prices[Math.ceil(middle)]!) / 2;
}

export const supplies = ({ spec }: Port, grade: string): boolean => spec.grades?.includes(grade) ?? true;

export type SpotPrice = Pick<Stem, "usdPerTonne" | "priceBasis">;

/**
 * What to plan on for a grade in a port, or undefined if it cannot be had there. A price that is not a fresh quote
 * carries a premium, so that a plan prefers prices that it can rely on.
 */
export function spotPrice(
  state: NetworkState,
  port: Port,
  grade: string,
  market = marketUsdPerTonne,
): SpotPrice | undefined {
  if (!supplies(port, grade)) return undefined;
  const quote = port.quotes.get(grade);
  if (quote && isFresh(state, quote.time)) return { usdPerTonne: quote.value, priceBasis: "quote" };
  const marketUsd = market(state, grade);
  if (marketUsd === undefined) return undefined;
  const usdPerTonne = Math.round(
    Math.max(marketUsd, quote?.value ?? 0) * (1 + state.policy.prices.fallbackPremium),
  );
  return { usdPerTonne, priceBasis: quote ? "stale" : "estimate" };
}
