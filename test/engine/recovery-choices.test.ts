import type { RecoveryDecision } from "@fairway/schemas";
import { describe, expect, it } from "vitest";
import { at, hourOf, input } from "../support/small-network.ts";
import { actionIds, berthHours, call, carrier, delay, disrupt, HERON, recover } from "./heron.fixture.ts";

describe("an operator", () => {
  async function offered() {
    const engine = await carrier([], { omitUsdPerFfe: 50 }, "none");
    const { decision } = await recover(engine, disrupt("C", 150, 228, { closed: true }));
    const rule = async (on: RecoveryDecision, kind: string, action: string) =>
      (await recover(engine, input("ActionRuled", 0, { decision: on.decision, rule: kind, action })))
        .decision;
    return { engine, decision, rule };
  }
  const omitC = `omit:${call(HERON, "C")}`;

  it("is offered doing nothing and distinct alternatives, and may approve one", async () => {
    const { engine, decision } = await offered();
    expect(actionIds(decision)).toContain(omitC);
    const plans = [decision, ...decision.alternatives].map((outcome) => JSON.stringify(actionIds(outcome)));
    expect(new Set(plans).size).toBe(plans.length);
    expect(decision.alternatives.every(({ costUsd }) => costUsd > decision.costUsd)).toBe(true);

    const calling = decision.alternatives.find(({ costUsd }) => costUsd === 406_508.88)!;
    const heard = await engine.send(
      input("DecisionApproved", 0, { decision: decision.decision, alternative: calling.alternative }),
    );
    expect(heard.of("RecoveryDecision", "applied")).toMatchObject([
      { costUsd: 406_508.88, chosenAlternative: calling.alternative },
    ]);
    expect(heard.of("ScheduleChanged")[0]!.calls.map(({ arriveAt }) => hourOf(arriveAt))).toEqual([
      -20, 104, 228, 308,
    ]);
  });

  it("forbids one action after another, and each ban stays", async () => {
    const { decision, rule } = await offered();
    // Passing B by, she can be at C and away before it closes: 281,250 + 40,000 + 50,000.
    const passingB = await rule(decision, "forbid", omitC);
    expect(passingB.costUsd).toBe(371_250);

    const calling = await rule(passingB, "forbid", `omit:${call(HERON, "B")}`);
    expect(berthHours(calling)).toEqual([[104, 228, 308]]);
    expect(calling.causes).toEqual(expect.arrayContaining(decision.causes));

    const unhurried = await rule(calling, "forbid", `speed-up:${call(HERON, "D")}`);
    expect(berthHours(unhurried)).toEqual([[104, 228, 328]]);
  });

  it("pins a speed, and the leg stays as it was proposed", async () => {
    const { decision, rule } = await offered();
    const hurry = `speed-up:${call(HERON, "D")}`;
    const outcome = [decision, ...decision.alternatives].find((other) => actionIds(other).includes(hurry))!;
    const pinned = await rule(decision, "pin", hurry);

    expect(actionIds(pinned)).toContain(hurry);
    expect(pinned.vessels[0]!.calls.at(-1)).toEqual(outcome.vessels[0]!.calls.at(-1));
  });

  it("is not asked again about the plan that was passed over", async () => {
    const engine = await carrier([], { omitUsdPerFfe: 50 }, "none");
    // Only by hurrying does she meet this queue, and its alert then asks for a recovery.
    const { decision } = await recover(engine, delay(100), {
      ...disrupt("C", 210, 275, { waitHours: 8 }),
      time: at(1),
    });
    const hurrying = decision.alternatives.find(
      ({ actions }) => actions.length > 0 && actions.every(({ kind }) => kind === "speed-up"),
    )!;
    const heard = await engine.send(
      input("DecisionApproved", 2, { decision: decision.decision, alternative: hurrying.alternative }),
    );

    expect(heard.of("RecoveryDecision").map(({ status }) => status)).toEqual(["applied"]);
  });

  it("pins an action of an alternative", async () => {
    const { decision, rule } = await offered();
    const pinned = await rule(decision, "pin", `slow-down:${call(HERON, "C")}`);
    expect(berthHours(pinned)).toEqual([[104, 228, 308]]);
  });
});
