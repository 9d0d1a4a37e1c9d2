import type { Port, Way } from "../carrier.ts";
import { greatCircleNm, type Point } from "../great-circle.ts";
import { SeaChart } from "./sea-chart.ts";

/** Rough turning points at sea. They give distances fit for a simulation, not for navigation. */
const WAYPOINTS: Record<string, Point> = {
  zhoushan: { lat: 30.5, lon: 122.9 },
  taiwanStrait: { lat: 24.3, lon: 119.6 },
  hongKong: { lat: 22.1, lon: 114.6 },
  vietnam: { lat: 10, lon: 110 },
  caMau: { lat: 8.2, lon: 104.4 },
  horsburgh: { lat: 1.4, lon: 104.5 },
  gelasa: { lat: -2.9, lon: 107.1 },
  sunda: { lat: -6.2, lon: 105.3 },
  malacca: { lat: 3, lon: 100.7 },
  aceh: { lat: 6.2, lon: 95.1 },
  dondra: { lat: 5.7, lon: 80.4 },
  comorin: { lat: 7.8, lon: 76.6 },
  rasAlHadd: { lat: 22.7, lon: 60.1 },
  hormuz: { lat: 26.5, lon: 56.5 },
  guardafui: { lat: 12.6, lon: 51.4 },
  babElMandeb: { lat: 12.5, lon: 43.5 },
  redSea: { lat: 20.8, lon: 38.4 },
  suez: { lat: 29.9, lon: 32.55 },
  portSaid: { lat: 31.4, lon: 32.35 },
  malea: { lat: 36.3, lon: 23.2 },
  messina: { lat: 37.9, lon: 15.6 },
  capeBon: { lat: 37.5, lon: 11 },
  gata: { lat: 36.4, lon: -2.1 },
  gibraltar: { lat: 35.95, lon: -5.7 },
  stVincent: { lat: 36.8, lon: -9.4 },
  finisterre: { lat: 43.2, lon: -9.9 },
  ushant: { lat: 48.7, lon: -5.7 },
  dover: { lat: 50.9, lon: 1.5 },
  texel: { lat: 53.3, lon: 4.5 },
  elbe: { lat: 54, lon: 8.1 },
  hanstholm: { lat: 57.2, lon: 8 },
  skagen: { lat: 57.9, lon: 10.8 },
  falsterbo: { lat: 55.2, lon: 12.8 },
  bornholm: { lat: 55.4, lon: 14.8 },
  hiiumaa: { lat: 59.2, lon: 21.8 },
  canaries: { lat: 28, lon: -15 },
  capVert: { lat: 14.7, lon: -18 },
  bijagos: { lat: 10.3, lon: -17.2 },
  palmas: { lat: 4, lon: -7.8 },
  goodHope: { lat: -35.2, lon: 19 },
  algoa: { lat: -34.3, lon: 27 },
  madagascar: { lat: -26.5, lon: 47 },
  mozambique: { lat: -16, lon: 41.5 },
};

/** Each lane joins its places in order. The only other link is the canal, from `suez` to `portSaid`. */
const LANES = [
  "CNSHA zhoushan taiwanStrait hongKong vietnam horsburgh SGSIN malacca aceh dondra guardafui",
  "CNNGB zhoushan",
  "CNYTN hongKong",
  "taiwanStrait vietnam caMau THLCH",
  "caMau horsburgh gelasa IDJKT sunda madagascar",
  "vietnam gelasa sunda",
  "dondra LKCMB comorin INNSA hormuz AEJEA",
  "LKCMB guardafui babElMandeb redSea suez",
  "hormuz rasAlHadd guardafui INNSA",
  "comorin rasAlHadd",
  "SAJED redSea",
  "portSaid capeBon gata ESALG gibraltar stVincent finisterre ushant dover NLRTM texel elbe DEHAM",
  "portSaid GRPIR malea messina ITGOA gata",
  "portSaid messina",
  "malea capeBon",
  "dover texel hanstholm skagen SEGOT falsterbo bornholm PLGDN hiiumaa FIHEL",
  "elbe hanstholm",
  "skagen falsterbo",
  "bornholm hiiumaa",
  "gibraltar canaries capVert SNDKR bijagos palmas GHTEM goodHope",
  "finisterre canaries",
  "capVert bijagos goodHope algoa madagascar aceh",
  "dondra madagascar INNSA",
  "algoa mozambique guardafui",
].map((lane) => lane.split(" "));

/** The ways between the sample's ports: by open sea, and by Suez where that is shorter. */
export function sampleChart(ports: Port[]): SeaChart {
  const places = { ...WAYPOINTS, ...Object.fromEntries(ports.map((port) => [port.port, port])) };
  const canalNm = greatCircleNm(places.suez!, places.portSaid!);
  const ways: Way[] = [];
  const milesFrom = new Map(ports.map(({ port }) => [port, openSeaMiles(port, places)]));
  for (const [from, out] of milesFrom) {
    for (const [to, back] of milesFrom) {
      const [entry, exit] =
        out.get("suez")! < out.get("portSaid")! ? ["suez", "portSaid"] : ["portSaid", "suez"];
      const openNm = out.get(to)!;
      const suezNm = out.get(entry)! + Math.round(canalNm) + back.get(exit)!;
      const passageAtNm = out.get(entry)! + Math.round(canalNm / 2);
      ways.push({ from, to, nm: openNm, passage: null, passageAtNm: null });
      if (suezNm < openNm) ways.push({ from, to, nm: suezNm, passage: "suez", passageAtNm });
    }
  }
  return new SeaChart(ways);
}

/** Whole miles to every place, by Bellman-Ford over the lanes. */
function openSeaMiles(origin: string, places: Record<string, Point>): Map<string, number> {
  const links = LANES.flatMap((lane) => [lane, lane.toReversed()]).flatMap((lane) =>
    lane.slice(1).map((to, index) => {
      const from = lane[index]!;
      return { from, to, nm: Math.round(greatCircleNm(places[from]!, places[to]!)) };
    }),
  );
  const miles = new Map([[origin, 0]]);
  let improved = true;
  while (improved) {
    improved = false;
    for (const { from, to, nm } of links) {
      const reachedNm = (miles.get(from) ?? Infinity) + nm;
      if (reachedNm >= (miles.get(to) ?? Infinity)) continue;
      miles.set(to, reachedNm);
      improved = true;
    }
  }
  return miles;
}
