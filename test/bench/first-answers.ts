/** Times bookings' first answers on a simulated EuropeAsia carrier, beside the full plan that they stand in for. */
import { allocationPlanner, solveAllocation } from "@fairway/allocation";
import { readLinerLib } from "@fairway/formats";
import { type Planner, WHOLE_NETWORK } from "@fairway/planning";
import { linerLibCarrier, simulate } from "@fairway/simulator";
import { TestEngine } from "../support/engine.ts";
import { dataset } from "../support/requirements.ts";
import { startTable, type Suite } from "./suite.ts";

const NEW_BOOKINGS = 1000;

export const firstAnswers: Suite = async () => {
  const networkFile = dataset("linerlib/networks/EuropeAsia-base.json");
  const carrier = linerLibCarrier(
    await readLinerLib({ directory: dataset("linerlib/data"), instance: "EuropeAsia", networkFile }),
  );
  const events = [...simulate(carrier, { days: 4, seed: 1 })].filter(
    ({ type }) => type !== "PositionReported",
  );
  const startAt = events[0]!.time;
  const opening = events.filter(({ time }) => time === startAt);
  const bookings = events
    .filter(({ type, time }) => type === "BookingPlaced" && time > startAt)
    .slice(0, NEW_BOOKINGS);

  const planner = allocationPlanner((problem, seconds) => solveAllocation(problem, { seconds }));
  const fullMs: number[] = [];
  const firstMs: number[] = [];
  const timed: Planner = {
    ...planner,
    async plan(state, scopes) {
      const isFull = scopes.includes(WHOLE_NETWORK);
      // Only the opening plan is wanted: the bookings are to be answered from it.
      if (isFull && fullMs.length > 0) return { drafts: [] };
      const startedMs = performance.now();
      const proposal = await planner.plan(state, scopes);
      (isFull ? fullMs : firstMs).push(performance.now() - startedMs);
      return proposal;
    },
  };
  const engine = new TestEngine(
    { approval: { mode: "all" }, allocation: { solveSeconds: 40, forecastWeeks: 1 } },
    [timed],
  );
  await engine.send(...opening);
  const standing = [...engine.state.bookings.values()].filter(({ routes }) => routes.length > 0).length;
  const heard = await engine.send(...bookings);
  const answers = heard.of("RoutingDecision", "applied").flatMap((decision) => decision.bookings);
  const carried = answers.filter(({ routes }) => routes.length > 0).length;

  firstMs.sort((a, b) => a - b);
  const percentile = (share: number) => firstMs[Math.ceil(share * firstMs.length) - 1] ?? NaN;
  const row = startTable({
    "Bookings on board": 17,
    "Full plan, ms": 13,
    Answers: 7,
    Carried: 7,
    "Median, ms": 10,
    "99th, ms": 8,
  });
  row(
    [
      standing,
      Math.round(fullMs[0]!),
      answers.length,
      carried,
      percentile(0.5).toFixed(2),
      percentile(0.99).toFixed(2),
    ].map(String),
  );
  return [
    {
      claim: "Every new booking is answered",
      holds: answers.length === bookings.length,
      found: `${answers.length} of ${bookings.length}`,
    },
    {
      claim: "A first answer takes under 10 ms at the 99th percentile",
      holds: percentile(0.99) < 10,
      found: `${percentile(0.99).toFixed(1)} ms`,
    },
  ];
};
