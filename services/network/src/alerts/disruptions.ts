import {
  type Call,
  callsDuring,
  callsThrough,
  clashingCalls,
  disruptionKind,
  hoursBetween,
  type NetworkState,
  type Port,
  say,
} from "@fairway/domain";
import type { PortDisrupted } from "@fairway/schemas";
import type { Finding, Inspection } from "./finding.ts";

const vesselsOf = (calls: Call[]): string[] => [...new Set(calls.map((call) => call.vessel.id))].sort();

const during = ({ from, until }: { from: number; until: number }): string =>
  `from ${say.time(from)} to ${say.time(until)}`;

export function inspectPort(state: NetworkState, port: Port): Inspection {
  const subjectOf = (disruption: PortDisrupted): string =>
    `${disruption.port} ${disruptionKind(disruption)} ${new Date(disruption.from).toISOString()}`;
  return {
    open: state.alerts
      .all()
      .filter((alert) => alert.kind === "port-disrupted" && alert.port === port.spec.port),
    found: port.disruptions
      .filter(({ from, until }) => until > Math.max(from, state.now))
      .map((disruption) => ({
        kind: "port-disrupted",
        subject: subjectOf(disruption),
        ...describe(port, disruption),
      })),
  };
}

function describe(port: Port, disruption: PortDisrupted): Omit<Finding, "kind" | "subject"> {
  const { berths, waitHours, from, until } = disruption;
  const vessels = vesselsOf(
    berths === null ? callsDuring(port, disruption) : clashingCalls(port, disruption),
  );
  const trouble =
    berths !== null
      ? `has only ${say.count(berths, "berth")}`
      : waitHours !== null
        ? `has waits of ${say.hours(waitHours)}`
        : "is closed";
  const effect =
    vessels.length === 0 ? "no vessel is affected" : `it affects ${say.count(vessels.length, "vessel")}`;
  return {
    severity: vessels.length > 0 && waitHours === null ? "urgent" : "warning",
    summary: `${port.spec.name} ${trouble} ${during(disruption)}; ${effect}.`,
    vessels,
    port: port.spec.port,
    at: from,
    hours: hoursBetween(from, until),
    causes: [disruption.id],
  };
}

export function inspectPassage(state: NetworkState, passage: string): Inspection {
  const closures = (state.passageClosures.get(passage) ?? []).filter(
    ({ from, until }) => until > Math.max(from, state.now),
  );
  const transits = closures.length > 0 ? callsThrough(state, passage) : [];
  return {
    open: state.alerts
      .all()
      .filter(({ kind, subject }) => kind === "passage-closed" && subject.startsWith(`${passage} `)),
    found: closures.map((closure): Finding => {
      const vessels = vesselsOf(transits.filter((call) => call.vessel.causes.includes(closure.id)));
      return {
        kind: "passage-closed",
        subject: `${passage} ${new Date(closure.from).toISOString()}`,
        severity: vessels.length > 0 ? "urgent" : "warning",
        summary: say.sentence(
          `${say.passage(passage)} is closed ${during(closure)}; it holds up ${say.count(vessels.length, "vessel")}`,
        ),
        vessels,
        at: closure.from,
        hours: hoursBetween(closure.from, closure.until),
        causes: [closure.id],
      };
    }),
  };
}
