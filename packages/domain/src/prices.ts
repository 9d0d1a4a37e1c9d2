import type { CarbonPriceQuoted, LeasePriceQuoted } from "@fairway/schemas";
import type { Step } from "./changes.ts";
import { type NetworkState, portOf, type Stock, stockOf } from "./state.ts";

export function quoteLease(step: Step, { port: code, reefer, usdPerFfe, time }: LeasePriceQuoted): void {
  const port = portOf(step.state, code);
  const stock = stockOf(step.state, code, reefer);
  if (time < (stock.leaseQuote?.time ?? 0)) return;
  stock.leaseQuote = { value: usdPerFfe, time };
  step.note({ kind: "lease-price", port });
}

export function quoteCarbon({ state }: Step, { usdPerTonne, time }: CarbonPriceQuoted): void {
  if (time >= (state.carbonQuote?.time ?? 0)) state.carbonQuote = { value: usdPerTonne, time };
}

export function leaseUsdPerFfe(state: NetworkState, stock: Stock): number {
  const { spec } = portOf(state, stock.port);
  return stock.leaseQuote?.value ?? (stock.reefer ? spec.reeferLeaseUsd : spec.leaseUsd);
}
