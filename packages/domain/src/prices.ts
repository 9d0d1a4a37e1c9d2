import type { CarbonPriceQuoted, LeasePriceQuoted } from "@fairway/schemas";
import type { Step } from "./changes.ts";
import { type Port, portOf } from "./state.ts";

export function quoteLease(step: Step, { port: code, usdPerFfe, time }: LeasePriceQuoted): void {
  const port = portOf(step.state, code);
  if (time < (port.leaseQuote?.time ?? 0)) return;
  port.leaseQuote = { value: usdPerFfe, time };
  step.note({ kind: "lease-price", port });
}

export function quoteCarbon({ state }: Step, { usdPerTonne, time }: CarbonPriceQuoted): void {
  if (time >= (state.carbonQuote?.time ?? 0)) state.carbonQuote = { value: usdPerTonne, time };
}

export const leaseUsdPerFfe = (port: Port): number => port.leaseQuote?.value ?? port.spec.leaseUsd;
