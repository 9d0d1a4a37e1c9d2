import { describe, expect, it } from "vitest";
import { parseRecoveryProblem, type RecoveryProblem } from "./model.ts";
import { call, cargo, problem, vessel } from "./worked-cases.fixture.ts";

const valid = () =>
  problem([vessel("V", [call("A", 10), call("B", 30), call("C", 50)]), vessel("W", [call("D", 10)])], {
    cargo: [cargo([["A", "B"]])],
    distances: ["SA", "AB", "BC", "SD"].map(([from, to]) => ({ from: from!, to: to!, nm: 100 })),
  });

type Edit = (given: RecoveryProblem) => unknown;

const editCall =
  (index: number, changes: object): Edit =>
  (given) =>
    Object.assign(given.vessels[0]!.calls[index]!, changes);
const editRide =
  (changes: object): Edit =>
  (given) =>
    Object.assign(given.cargo[0]!.rides[0]!, changes);
const editDistance =
  (changes: object): Edit =>
  (given) =>
    Object.assign(given.distances[0]!, changes);

describe("parseRecoveryProblem", () => {
  it.each<[string, Edit]>([
    ["vessels[0].calls[0].mayomit: unknown field", editCall(0, { mayomit: true })],
    ["vessels[0].calls[0].stayHours: must be at least 0", editCall(0, { stayHours: -1 })],
    ["vessels[0].calls[0].plannedHour: expected a number", editCall(0, { plannedHour: NaN })],
    ["vessels[0].calls[1].id: A is used twice", editCall(1, { id: "A" })],
    ["vessels[0].calls[0].latestHour: is before earliestHour", editCall(0, { latestHour: 9 })],
    ["vessels[0].calls[0].mustOmit: A may not be omitted", editCall(0, { mustOmit: true })],
    ["vessels[0].calls[2].mustOmit: C may not be omitted", editCall(2, { mayOmit: true, mustOmit: true })],
    ["vessels[0].calls[1].mustSwap: B may not be swapped", editCall(1, { mustSwap: true })],
    ["vessels[0].calls[0].mustSwap: A may not be swapped", editCall(0, { mustSwap: true, mayMove: false })],
    ["vessels[1].maxKnots: is below minKnots", (given) => (given.vessels[1]!.maxKnots = 9)],
    ["vessels[1].calls[0].port: W must sail from S to D", (given) => (given.distances[3]!.vessel = "V")],
    ["cargo[0].rides[0].load: no call has the id X", editRide({ load: "X" })],
    ["cargo[0].rides[0].discharge: no call has the id X", editRide({ discharge: "X" })],
    ["cargo[0].rides[0]: A and D are not two calls of one vessel", editRide({ discharge: "D" })],
    [
      "cargo[0].rides[1].load: only the first ride can be on board",
      (given) => given.cargo[0]!.rides.push({ load: null, discharge: "D" }),
    ],
    ["distances[0].vessel: no vessel has the id X", editDistance({ vessel: "X" })],
    ["distances[0].nm: must be zero within a port", editDistance({ to: "S" })],
    ["distances[0].passageAtNm: needs a passage", editDistance({ passageAtNm: 5 })],
    ["distances[0].passageAtNm: is beyond the end", editDistance({ passage: "suez", passageAtNm: 101 })],
    [
      "closures[0].toHour: must be after fromHour",
      (given) => given.closures.push({ port: "A", fromHour: 5, toHour: 4 }),
    ],
  ])("refuses with %s", (message, edit) => {
    const given = valid();
    edit(given);
    expect(() => parseRecoveryProblem(given)).toThrow(message);
  });

  it("accepts a missing distance that a swap avoids", () => {
    const given = valid();
    given.distances.shift();
    expect(parseRecoveryProblem(given)).toEqual(given);
  });
});
