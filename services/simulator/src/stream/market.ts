import { round } from "../arithmetic.ts";
import { IDLING_GRADE, SAILING_GRADE, type Port } from "../carrier.ts";
import type { Random } from "../random.ts";
import { HOURS_PER_DAY, HOURS_PER_WEEK } from "../time.ts";
import type { Draft, Source } from "./draft.ts";

const USUAL_USD_PER_TONNE: Record<string, number> = { [SAILING_GRADE]: 600, [IDLING_GRADE]: 820 };
const USUAL_CARBON_USD_PER_TONNE = 80;

/** How the logarithm of a price moves in one step. */
interface Volatility {
  deviation: number;
  /** The share of the gap to the usual level that closes, which keeps an endless run plausible. */
  reversion: number;
  jumpChance: number;
}

const OIL: Volatility = { deviation: 0.008, reversion: 0.02, jumpChance: 0.04 };
const LOCAL_FUEL: Volatility = { deviation: 0.004, reversion: 0.15, jumpChance: 0.005 };
const CARBON: Volatility = { deviation: 0.012, reversion: 0.02, jumpChance: 0.01 };
const LEASE: Volatility = { deviation: 0.03, reversion: 0.2, jumpChance: 0.02 };

/** A factor that wanders around 1. */
class Walk {
  private logarithm = 0;

  constructor(private readonly volatility: Volatility) {}

  get factor(): number {
    return Math.exp(this.logarithm);
  }

  step(random: Random): void {
    const { deviation, reversion, jumpChance } = this.volatility;
    const jump = random.chance(jumpChance) ? random.pick([-1, 1]) * random.between(0.05, 0.12) : 0;
    this.logarithm += random.noise(deviation) + jump - reversion * this.logarithm;
  }
}

interface LocalMarket {
  port: Port;
  /** How dear fuel is here as a rule. */
  premium: number;
  fuel: Walk;
  lease: Walk;
}

/** Quotes fuel and carbon every day, and box leases every week. */
export class Market implements Source {
  private readonly oil = new Walk(OIL);
  private readonly carbon = new Walk(CARBON);
  private readonly locals = new Map<string, LocalMarket>();

  constructor(
    ports: Port[],
    private readonly startHour: number,
    private readonly random: Random,
  ) {
    for (const port of ports) {
      const premium = random.between(0.93, 1.1);
      this.locals.set(port.port, { port, premium, fuel: new Walk(LOCAL_FUEL), lease: new Walk(LEASE) });
    }
  }

  spotUsdPerTonne(port: string, grade: string): number {
    const { premium, fuel } = this.locals.get(port)!;
    return round(USUAL_USD_PER_TONNE[grade]! * this.oil.factor * premium * fuel.factor, 2);
  }

  *during(hour: number): Iterable<Draft> {
    const elapsedHours = hour - this.startHour;
    if (elapsedHours % HOURS_PER_DAY === 0) yield* this.dailyQuotes();
    if (elapsedHours % HOURS_PER_WEEK === 0) yield* this.leaseQuotes();
  }

  private *dailyQuotes(): Iterable<Draft> {
    this.oil.step(this.random);
    for (const [port, { fuel }] of this.locals) {
      fuel.step(this.random);
      for (const grade of [SAILING_GRADE, IDLING_GRADE]) {
        yield { type: "PriceQuoted", port, grade, usdPerTonne: this.spotUsdPerTonne(port, grade) };
      }
    }
    this.carbon.step(this.random);
    yield {
      type: "CarbonPriceQuoted",
      usdPerTonne: round(USUAL_CARBON_USD_PER_TONNE * this.carbon.factor, 2),
    };
  }

  private *leaseQuotes(): Iterable<Draft> {
    for (const { port, lease } of this.locals.values()) {
      lease.step(this.random);
      yield {
        type: "LeasePriceQuoted",
        reefer: false,
        port: port.port,
        usdPerFfe: Math.round(port.leaseUsd * lease.factor),
      };
    }
  }
}
