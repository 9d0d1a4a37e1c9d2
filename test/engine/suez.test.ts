import { comingCalls, DAY, HOUR } from "@fairway/domain";
import { readLinerLib } from "@fairway/formats";
import { inputFromJson } from "@fairway/schemas";
import { linerLibCarrier, simulate } from "@fairway/simulator";
import { expect, it } from "vitest";
import { PLANNERS, TestEngine } from "../support/engine.ts";
import { dataset, hasDatasets } from "../support/requirements.ts";

it.runIf(hasDatasets("the Suez closure"))(
  "keeps the EuropeAsia fleet out of a closed Suez Canal",
  async () => {
    const networkFile = dataset("linerlib/networks/EuropeAsia-base.json");
    const carrier = linerLibCarrier(
      await readLinerLib({ directory: dataset("linerlib/data"), instance: "EuropeAsia", networkFile }),
    );
    const opening = [...simulate(carrier, { days: 0, seed: 1 })].filter(
      ({ type }) => type !== "DemandForecast",
    );
    const engine = new TestEngine({ approval: { mode: "all" } }, [
      PLANNERS.recovery(),
      PLANNERS.allocation(),
    ]);
    await engine.send(...opening);
    const { state } = engine;
    const iso = (time: number) => new Date(time).toISOString();
    const [from, until] = [state.now + 3 * HOUR, state.now + 21 * DAY];

    const heard = await engine.send(
      inputFromJson({
        type: "PassageClosed",
        id: "blocked",
        time: iso(state.now + HOUR),
        passage: "suez",
        from: iso(from),
        until: iso(until),
      }),
    );

    const late = heard.of("AlertChanged", "raised").filter(({ kind }) => kind === "vessel-late");
    const decisions = heard.of("RecoveryDecision", "applied");
    const recovered = decisions.flatMap(({ vessels }) => vessels);
    expect(late.length).toBeGreaterThan(10);
    expect(recovered.map(({ vessel }) => vessel)).toEqual(
      expect.arrayContaining(late.map(({ subject }) => subject)),
    );
    for (const { causes, costUsd, baselineUsd, boundUsd } of decisions) {
      expect(causes).toContain("blocked");
      expect(costUsd).toBeLessThanOrEqual(baselineUsd);
      expect(boundUsd).toBeLessThanOrEqual(costUsd);
    }

    // Those that would wait for weeks go round the Cape, and those that come near the end of it wait.
    const kinds = decisions.flatMap(({ actions }) => actions.map(({ kind }) => kind));
    expect(kinds).toEqual(expect.arrayContaining(["sail-round", "wait-for-passage"]));
    for (const entry of recovered.flatMap(({ calls }) => calls).filter(({ omitted }) => !omitted)) {
      const call = state.calls.get(entry.call)!;
      expect(entry.passage === "suez" && entry.passageAt! >= from && entry.passageAt! < until).toBe(false);
      expect(entry.knots).toBeLessThanOrEqual(call.vessel.spec.maxKnots);
    }
    const offSchedule = [...state.vessels.values()]
      .flatMap(comingCalls)
      .filter((call) => call.eta !== call.scheduledArriveAt);
    expect(
      offSchedule.filter((call) => call.eta - call.scheduledArriveAt >= 6 * HOUR).map(({ id }) => id),
    ).toEqual([]);
    expect(
      state.alerts.all().filter(({ kind }) => kind === "vessel-late" || kind === "planner-failed"),
    ).toEqual([]);
  },
);
