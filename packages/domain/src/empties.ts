import type { EmptiesReported, EmptyMove, Lease } from "@fairway/schemas";
import { callInPlaceOf, hasBerthed } from "./calls.ts";
import type { Step } from "./changes.ts";
import { type BoxFlow, type Move, type NetworkState, type Port, portOf } from "./state.ts";
import { sumOf } from "./tally.ts";
import { msOf } from "./time.ts";

export const moveKey = (load: string, discharge: string): string => `${load} ${discharge}`;

/** Records what one booking, move or lease does to a port's stock. */
export function setBoxFlow(step: Step, code: string, source: string, at: number, ffe: number): void {
  const port = portOf(step.state, code);
  const known = port.boxFlows.get(source);
  if (known ? known.at === at && known.ffe === ffe : ffe === 0) return;
  if (ffe === 0) port.boxFlows.delete(source);
  else port.boxFlows.set(source, { at, ffe });
  step.noteOnce(port, { kind: "empties", port, reported: false });
}

export function reportEmpties(step: Step, report: EmptiesReported): void {
  const port = portOf(step.state, report.port);
  if (report.time < port.empties.time) return;
  port.empties = { value: report.ffe, time: report.time };
  step.note({ kind: "empties", port, reported: true });
}

/** The flows that the last count does not include yet, with what comes in before what goes out. */
export const uncountedFlows = (port: Port): [source: string, flow: BoxFlow][] =>
  [...port.boxFlows]
    .filter(([, flow]) => flow.at >= port.empties.time)
    .sort(([, a], [, b]) => a.at - b.at || b.ffe - a.ffe);

export const stockAt = (port: Port, at: number): number =>
  port.empties.value + sumOf(uncountedFlows(port), ([, flow]) => (flow.at <= at ? flow.ffe : 0));

/** The stock now, and after each flow to come. */
export function stockAhead(port: Port, now: number): BoxFlow[] {
  const levels = [{ at: now, ffe: stockAt(port, now) }];
  for (const [, { at, ffe }] of uncountedFlows(port)) {
    if (at > now) levels.push({ at, ffe: levels.at(-1)!.ffe + ffe });
  }
  return levels;
}

export function orderMove(step: Step, order: EmptyMove): void {
  const { calls, moves } = step.state;
  const former = moves.get(moveKey(order.load, order.discharge));
  const load = calls.get(order.load) ?? former?.load;
  const discharge = calls.get(order.discharge) ?? former?.discharge;
  if (load && discharge) setMove(step, { load, discharge, ffe: order.ffe });
}

function setMove(step: Step, move: Move): void {
  const { state } = step;
  const key = moveKey(move.load.id, move.discharge.id);
  const former = state.moves.get(key);
  if (former) dropMove(state, former);
  setMoveFlows(step, move);
  if (move.ffe === 0) return;
  state.moves.set(key, move);
  move.load.moves.add(move);
  move.discharge.moves.add(move);
}

/** Follows a change to one of a move's calls. Boxes already on board for an omitted port go on to the next. */
export function retimeMove(step: Step, move: Move): void {
  const { load, ffe } = move;
  const discharge =
    move.discharge.omitted && hasBerthed(load, step.state.now) ? callInPlaceOf(move) : undefined;
  if (!discharge) return setMoveFlows(step, move);
  const boundThereFfe = step.state.moves.get(moveKey(load.id, discharge.id))?.ffe ?? 0;
  setMove(step, { ...move, ffe: 0 });
  setMove(step, { load, discharge, ffe: ffe + boundThereFfe });
}

export function dropMove(state: NetworkState, move: Move): void {
  state.moves.delete(moveKey(move.load.id, move.discharge.id));
  move.load.moves.delete(move);
  move.discharge.moves.delete(move);
}

export const moveSources = ({ load, discharge }: Move): [out: string, back: string] => [
  `load ${moveKey(load.id, discharge.id)}`,
  `discharge ${moveKey(load.id, discharge.id)}`,
];

/** A move that can no longer be sailed leaves its boxes where they are. */
function setMoveFlows(step: Step, move: Move): void {
  const { load, discharge } = move;
  const { policy } = step.state;
  const arrives = !load.omitted && !discharge.omitted && load.eta < discharge.eta;

  const [out, back] = moveSources(move);
  setBoxFlow(step, load.port, out, load.etd, arrives ? -move.ffe : 0);
  setBoxFlow(
    step,
    discharge.port,
    back,
    discharge.eta + msOf(policy.minConnectionHours),
    arrives ? move.ffe : 0,
  );
}

export const leaseSource = (at: number): string => `lease ${at}`;

export function orderLease(step: Step, { port, at, ffe }: Lease): void {
  const { leases } = portOf(step.state, port);
  if (ffe === 0) leases.delete(at);
  else leases.set(at, ffe);
  setBoxFlow(step, port, leaseSource(at), at, ffe);
}

/** Folds old flows into the count. One that is set again later falls before the count, and so changes nothing. */
export function forgetBoxFlows(port: Port, before: number): void {
  for (const at of port.leases.keys()) if (at < before) port.leases.delete(at);
  for (const [source, flow] of port.boxFlows) {
    if (flow.at >= before) continue;
    if (flow.at >= port.empties.time) port.empties.value += flow.ffe;
    port.boxFlows.delete(source);
  }
  port.empties.time = Math.max(port.empties.time, before);
}
