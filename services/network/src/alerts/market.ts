import {
  dueTonnes,
  marketUsdPerTonne,
  type NetworkState,
  plannedStems,
  type Port,
  say,
  tonnesByContract,
} from "@fairway/domain";
import type { Finding, Inspection } from "./finding.ts";

export function inspectQuote(state: NetworkState, port: Port, grade: string): Inspection {
  const identity = { kind: "price-doubted", subject: `${port.spec.port} ${grade}` } as const;
  const open = [state.alerts.get(identity)];
  const doubted = port.doubtedQuotes.get(grade);
  if (!doubted) return { open, found: [] };

  const usualUsd = port.quotes.get(grade)?.value ?? marketUsdPerTonne(state, grade);
  const against = usualUsd === undefined ? "" : `, against ${say.usd(usualUsd)}`;
  const summary = `${grade} is quoted at USD ${doubted.value} a tonne at ${port.spec.name}${against}; no plan uses that quote.`;
  return {
    open,
    found: [{ ...identity, severity: "warning", summary, port: port.spec.port, at: doubted.time }],
  };
}

/** A gap of less than this share of the minimum is left to the next plan. */
const TOLERATED_SHARE = 0.01;

/** Looks at the contracts once a bunker plan has been decided, since until then more may be planned. */
export function inspectContracts(state: NetworkState): Inspection {
  const planned = tonnesByContract(plannedStems(state));
  const found = [...state.contracts.values()].flatMap((contract): Finding[] => {
    const { terms, liftedTonnes } = contract;
    const coveredTonnes = liftedTonnes + (planned.get(terms.contract) ?? 0);
    const due = dueTonnes(state, contract);
    const tonnes = due - coveredTonnes;
    if (terms.until <= state.now || tonnes <= Math.max(1, TOLERATED_SHARE * terms.minTonnes)) return [];
    const summary =
      due < terms.minTonnes
        ? `Contract ${terms.contract} is falling ${say.tonnes(tonnes)} behind the pace of its minimum of ${say.tonnes(terms.minTonnes)}.`
        : `Contract ${terms.contract} will end ${say.tonnes(tonnes)} short of its minimum, which costs ${say.usd(tonnes * terms.shortfallUsdPerTonne)}.`;
    return [
      {
        kind: "contract-shortfall",
        subject: terms.contract,
        severity: "warning",
        summary,
        at: terms.until,
        tonnes,
      },
    ];
  });
  return { open: state.alerts.all().filter(({ kind }) => kind === "contract-shortfall"), found };
}
