import {
  type Booking,
  type Connection,
  connectionsOf,
  lateHours,
  type NetworkState,
  portName,
  say,
  slackHours,
  stopsShort,
  sumOf,
  type Vessel,
} from "@fairway/domain";
import type { Finding, Inspection } from "./finding.ts";

export function inspectConnections(state: NetworkState, vessel: Vessel): Inspection {
  return {
    open: state.alerts.concerning(vessel.id).filter(({ kind }) => kind.startsWith("connection-")),
    found: connectionsOf(vessel).flatMap((connection) => troubleWith(state, connection)),
  };
}

/** A connection that was planned tight is not at risk until its inbound vessel runs late. */
function troubleWith(state: NetworkState, { inbound, onward, ffe }: Connection): Finding[] {
  const hours = slackHours(state, inbound, onward);
  const missed = hours < 0;
  const subject = `${inbound.id} ${onward.id}`;
  const { connectionRiskHours, stepHours } = state.policy.alerts;
  // An open alert holds a little above the threshold, so that an estimate near it does not flap.
  const isOpen = state.alerts.get({ kind: "connection-at-risk", subject }) !== undefined;
  const safeHours = connectionRiskHours + (isOpen ? stepHours : 0);
  if (!missed && (hours >= safeHours || lateHours(inbound) <= 0)) return [];

  const cargo = `${say.ffe(ffe)} on ${inbound.vessel.spec.name}`;
  const connection = `${onward.vessel.spec.name} at ${portName(state, onward.port)}`;
  return [
    {
      kind: missed ? "connection-missed" : "connection-at-risk",
      subject,
      severity: missed ? "urgent" : "warning",
      summary: missed
        ? `${cargo} will miss ${connection} by ${say.hours(-hours)}.`
        : `${cargo} have only ${say.hours(hours)} to spare for ${connection}.`,
      vessels: [...new Set([inbound.vessel.id, onward.vessel.id])],
      port: onward.port,
      at: onward.etd,
      hours,
      ffe,
      causes: inbound.vessel.causes,
    },
  ];
}

export function inspectStranding(state: NetworkState, booking: Booking): Inspection {
  const identity = { kind: "cargo-stranded", subject: booking.id } as const;
  const open = [state.alerts.get(identity)];
  const stranded = booking.routes.filter((route) => stopsShort(booking, route));
  const end = stranded[0]?.rides.at(-1)?.discharge;
  if (!end) return { open, found: [] };

  const ffe = sumOf(stranded, (route) => route.ffe);
  const summary = `${say.ffe(ffe)} of booking ${booking.id} have no sailing from ${portName(state, end.port)} to ${portName(state, booking.to)}.`;
  return { open, found: [{ ...identity, severity: "urgent", summary, port: end.port, at: end.eta, ffe }] };
}
