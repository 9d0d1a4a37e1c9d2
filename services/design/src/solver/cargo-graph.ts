/**
 * The ways of cargo through a weekly network. A port and a call have two nodes each:
 *
 *   landed ──change──► ready ──load──► leaving ──sail──► arrived ──discharge──► landed
 *                                         ▲─────stay────────┘
 *
 * Legs are numbered through all services, and a leg's number is also that of its arc and of its row.
 */
import { type Arc, PathGraph } from "@fairway/routing";
import type { FlowProblem, Ride } from "../model.ts";

export interface Leg {
  service: number;
  /** The indices of its two calls in the service. */
  board: number;
  leave: number;
  /** The indices of its two ports in the problem. */
  from: number;
  to: number;
  /** The service's following leg. */
  next: number;
  hours: number;
  capacityFfe: number;
}

export class CargoGraph {
  readonly legs: Leg[] = [];
  readonly portIndices: ReadonlyMap<string, number>;
  readonly graph: PathGraph;

  constructor({ ports, services, stayHours, changeHours }: FlowProblem) {
    this.portIndices = new Map(ports.map(({ port }, index) => [port, index]));
    for (const [service, { calls, legHours, capacityFfe }] of services.entries()) {
      const firstLeg = this.legs.length;
      const portOf = (call: number): number => this.portIndices.get(calls[call]!)!;
      for (const [board, hours] of legHours.entries()) {
        const leave = (board + 1) % calls.length;
        const ends = { from: portOf(board), to: portOf(leave) };
        this.legs.push({ service, board, leave, ...ends, next: firstLeg + leave, hours, capacityFfe });
      }
    }

    const leaving = (leg: number): number => 2 * (ports.length + leg);
    const arrived = (leg: number): number => leaving(leg) + 1;
    const sailings = this.legs.map(({ hours }, leg): Arc => ({
      from: leaving(leg),
      to: arrived(leg),
      cost: 0,
      hours,
    }));
    const calls = this.legs.flatMap(({ from, to, next }, leg): Arc[] => [
      { from: this.ready(from), to: leaving(leg), cost: 0 },
      { from: arrived(leg), to: leaving(next), cost: 0, hours: stayHours },
      { from: arrived(leg), to: this.landed(to), cost: 0 },
    ]);
    const changes = ports.map(({ transshipUsd }, port): Arc => ({
      from: this.landed(port),
      to: this.ready(port),
      cost: transshipUsd,
      hours: changeHours,
    }));
    this.graph = new PathGraph(leaving(this.legs.length), [...sailings, ...calls, ...changes]);
  }

  ready(port: number): number {
    return 2 * port;
  }

  landed(port: number): number {
    return 2 * port + 1;
  }

  /** Takes the prices of the legs' rows. */
  priceLegs(prices: Float64Array): void {
    for (const leg of this.legs.keys()) this.graph.costs[leg] = Math.max(0, prices[leg]!);
  }

  legsOf(arcs: readonly number[]): number[] {
    return arcs.filter((arc) => arc < this.legs.length);
  }

  /** Cargo stays on board between a leg and its next, since a change is neither cheaper nor quicker. */
  ridesOf(legs: readonly number[]): Ride[] {
    const rides: Ride[] = [];
    let onward: number | undefined;
    for (const leg of legs) {
      const { service, board, leave, next } = this.legs[leg]!;
      if (leg === onward) rides.at(-1)!.leave = leave;
      else rides.push({ service, board, leave });
      onward = next;
    }
    return rides;
  }
}
