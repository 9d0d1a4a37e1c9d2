import type { PortDefined } from "@fairway/schemas";
import { expect, it } from "vitest";
import { estimateLowSulphurNm, isLowSulphurPort } from "./sulphur.ts";

const port = (code: string, lat: number, lon: number, lowSulphur: boolean | null = null) =>
  ({ port: code, lat, lon, lowSulphur }) as PortDefined;
const rotterdam = port("NLRTM", 51.95, 4.1);
const genoa = port("ITGOA", 44.4, 8.9);
const singapore = port("SGSIN", 1.26, 103.8);
const openSea = (nm: number) => ({ nm, passage: null, nmAfterPassage: 0 });

it.each([
  [rotterdam, true],
  [genoa, true],
  [port("FIOUL", 65, 25.4), true],
  [port("USLAX", 33.7, -118.3), true],
  [port("GBLIV", 53.4, -3), false],
  [port("ESBIO", 43.4, -3), false],
  [port("ROCND", 44.1, 28.7), false],
  [singapore, false],
  [port("KRPUS", 35.1, 129, true), true],
  [{ ...rotterdam, lowSulphur: false }, false],
])("places %j", (place, isInside) => {
  expect(isLowSulphurPort(place)).toBe(isInside);
});

it("counts a whole leg within an area, and the coastal belt of an ocean crossing", () => {
  expect(estimateLowSulphurNm(rotterdam, port("PLGDN", 54.4, 18.7), openSea(900))).toBe(900);
  expect(estimateLowSulphurNm(singapore, port("USLAX", 33.7, -118.3), openSea(7700))).toBe(200);
  expect(estimateLowSulphurNm(singapore, port("CNSHA", 31.4, 121.6), openSea(2200))).toBe(0);
});

it("counts the Mediterranean on a way through Suez, in either direction", () => {
  expect(estimateLowSulphurNm(singapore, genoa, { nm: 6500, passage: "suez", nmAfterPassage: 1450 })).toBe(
    1450,
  );
  const homeward = estimateLowSulphurNm(singapore, rotterdam, {
    nm: 8300,
    passage: "suez",
    nmAfterPassage: 3300,
  });
  // The Mediterranean's 1,920 miles, and some 470 from Ushant.
  expect(Math.round(homeward / 50) * 50).toBe(2400);
  expect(
    estimateLowSulphurNm(rotterdam, singapore, { nm: 8300, passage: "suez", nmAfterPassage: 5000 }),
  ).toBe(homeward);
});
