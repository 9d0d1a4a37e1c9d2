import { expect, it } from "vitest";
import { refusalOf } from "./events.fixture.ts";
import { parseTime } from "./time.ts";

it.each([
  ["2026-03-02T08:00:00Z", Date.UTC(2026, 2, 2, 8)],
  ["2026-03-02T08:00Z", Date.UTC(2026, 2, 2, 8)],
  ["2026-03-02 08:00:00z", Date.UTC(2026, 2, 2, 8)],
  ["2026-03-02T08:00:00+05:30", Date.UTC(2026, 2, 2, 2, 30)],
  ["2026-03-02T08:00:00-0330", Date.UTC(2026, 2, 2, 11, 30)],
  ["2026-03-31T01:00:00+08", Date.UTC(2026, 2, 30, 17)],
  ["2026-03-02T08:00:00.5Z", Date.UTC(2026, 2, 2, 8, 0, 0, 500)],
  ["2026-03-02T08:00:00.123999999Z", Date.UTC(2026, 2, 2, 8, 0, 0, 123)],
  ["2028-02-29T00:00:00Z", Date.UTC(2028, 1, 29)],
])("reads %s", (text, epochMs) => {
  expect(parseTime(text)).toBe(epochMs);
});

it.each([
  ["2026-03-02T08:00:00", "has no zone; add Z for UTC, or an offset such as +08:00"],
  ["2026-03-02", "has no time of day; write it as 2026-03-02T00:00:00Z"],
  ["2026-02-29T08:00:00Z", "does not exist"],
  ["2026-04-31T08:00:00Z", "does not exist"],
  ["2026-13-01T08:00:00Z", "does not exist"],
  ["2026-03-00T08:00:00Z", "does not exist"],
  ["2026-03-02T25:00:00Z", "does not exist"],
  ["2026-03-02T08:00:00+25:00", "does not exist"],
  ["2 March 2026 08:00 UTC", "must be an ISO 8601 time such as 2026-03-02T08:00:00Z"],
  [1772438400000, "must be an ISO 8601 time"],
])("refuses %s and names the fix", (value, reason) => {
  expect(refusalOf(() => parseTime(value))).toContain(reason);
});
