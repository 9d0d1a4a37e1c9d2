import { roundUpTo, sum } from "../arithmetic.ts";
import { SAILING_GRADE, seaTonnes, type Carrier, type Service } from "../carrier.ts";
import type { Random } from "../random.ts";
import { HOURS_PER_WEEK, toEpochMs } from "../time.ts";
import type { Draft, Source } from "./draft.ts";
import type { Market } from "./market.ts";

const TERM_HOURS = 6 * HOURS_PER_WEEK;
const RENEWAL_NOTICE_HOURS = 2 * HOURS_PER_WEEK;
const PORTS_PER_CONTRACT = 7;

interface Hub {
  port: string;
  /** The port's part of what the services that call there burn in one term. */
  termTonnes: number;
}

/** Fuel contracts at the busiest ports, each renewed near the spot price before it runs out. */
export class Contracts implements Source {
  private readonly hubs: Hub[];
  private termsAgreed = 0;

  constructor(
    carrier: Carrier,
    private readonly market: Market,
    private readonly startHour: number,
    private readonly random: Random,
  ) {
    this.hubs = busiestPorts(carrier);
  }

  *during(hour: number): Iterable<Draft> {
    const fromHour = this.startHour + this.termsAgreed * TERM_HOURS;
    if (hour < fromHour - RENEWAL_NOTICE_HOURS) return;
    this.termsAgreed++;
    for (const { port, termTonnes } of this.hubs) {
      yield {
        type: "ContractDefined",
        contract: `${port}-${this.termsAgreed}`,
        grade: SAILING_GRADE,
        ports: [port],
        from: toEpochMs(fromHour),
        until: toEpochMs(fromHour + TERM_HOURS),
        usdPerTonne: Math.round(
          this.market.spotUsdPerTonne(port, SAILING_GRADE) * this.random.between(0.95, 0.99),
        ),
        minTonnes: roundUpTo(0.5 * termTonnes, 50),
        maxTonnes: roundUpTo(1.5 * termTonnes, 50),
        shortfallUsdPerTonne: 40,
        excessUsdPerTonne: 50,
      };
    }
  }
}

function busiestPorts({ ports, services }: Carrier): Hub[] {
  const tonnesByPort = new Map<string, number>();
  for (const service of services) {
    const callTonnes = termBurnTonnes(service) / service.stops.length;
    for (const { port } of service.stops) {
      tonnesByPort.set(port.port, (tonnesByPort.get(port.port) ?? 0) + callTonnes);
    }
  }
  return [...tonnesByPort]
    .map(([port, termTonnes]) => ({ port, termTonnes }))
    .sort((a, b) => b.termTonnes - a.termTonnes)
    .slice(0, Math.ceil(ports.length / PORTS_PER_CONTRACT));
}

function termBurnTonnes({ stops, roundTripHours, vessels }: Service): number {
  const nm = sum(stops.map(({ onwardNm }) => onwardNm));
  const knots = nm / (roundTripHours - sum(stops.map(({ stayHours }) => stayHours)));
  const tripTonnes = vessels.map((vessel) => seaTonnes(vessel, nm, Math.max(vessel.minKnots, knots)));
  return (sum(tripTonnes) * TERM_HOURS) / roundTripHours;
}
