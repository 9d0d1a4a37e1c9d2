import { cents } from "@fairway/solver";
import type { MarginalValues } from "../model.ts";
import type { Master } from "./master.ts";

/** A box that comes after a period's last event belongs to the next. */
const JUST_AFTER_HOURS = 0.001;

/** Reads the master's prices. */
export function marginalValuesOf({ layout, lp: { prices } }: Master): MarginalValues {
  const values: MarginalValues = { legs: [], boxes: [] };
  for (const leg of layout.legs) {
    const plugRow = layout.plugRows.get(leg);
    const usdPerFfe = cents(Math.max(0, prices[leg.index]!));
    const plugUsdPerFfe = plugRow === undefined ? 0 : cents(Math.max(0, prices[plugRow]!));
    if (usdPerFfe + plugUsdPerFfe > 0)
      values.legs.push({ voyage: leg.voyage, call: leg.call, usdPerFfe, plugUsdPerFfe });
  }
  for (const { port, reefer, periods, firstRow } of layout.depots) {
    let listedUsd: number | undefined;
    let fromHour = Math.min(0, periods[0]!.hour);
    for (const [index, { hour }] of periods.entries()) {
      const usdPerFfe = cents(prices[firstRow + index]!);
      if (usdPerFfe !== listedUsd)
        values.boxes.push({ port: port.code, ...(reefer && { reefer }), fromHour, usdPerFfe });
      listedUsd = usdPerFfe;
      fromHour = hour + JUST_AFTER_HOURS;
    }
  }
  return values;
}
