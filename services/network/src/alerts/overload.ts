import {
  type Call,
  comingCalls,
  LegLoads,
  type NetworkState,
  portName,
  say,
  standingClaims,
  type Vessel,
} from "@fairway/domain";
import type { Finding, Inspection } from "./finding.ts";

const identityOf = ({ id }: Vessel): Pick<Finding, "kind" | "subject"> => ({
  kind: "vessel-overloaded",
  subject: id,
});

export const isKnownOverloaded = (state: NetworkState, vessel: Vessel): boolean =>
  state.alerts.get(identityOf(vessel)) !== undefined;

/** No plan overloads a leg, but a vessel may be made smaller under its cargo. Which bookings give way is for a person. */
export function inspectLoad(state: NetworkState, vessel: Vessel): Inspection {
  const { name, capacityFfe, plugsFfe } = vessel.spec;
  const open = [state.alerts.get(identityOf(vessel))];
  const loads = new LegLoads(standingClaims(state));
  const excessFfe = (call: Call): number =>
    Math.max(loads.leaving(call) - capacityFfe, loads.pluggedLeaving(call) - (plugsFfe ?? Infinity));
  const [worst] = comingCalls(vessel).sort((a, b) => excessFfe(b) - excessFfe(a));
  if (!worst || excessFfe(worst) <= 0) return { open, found: [] };

  const ffe = excessFfe(worst);
  const summary = `${name} is to leave ${portName(state, worst.port)} with ${say.ffe(ffe)} more than it has room or plugs for.`;
  return {
    open,
    found: [
      {
        ...identityOf(vessel),
        severity: "urgent",
        summary,
        vessels: [vessel.id],
        port: worst.port,
        at: worst.etd,
        ffe,
      },
    ],
  };
}
