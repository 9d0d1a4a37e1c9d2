export type { Carrier } from "./carrier.ts";
export { linerLibCarrier } from "./carriers/linerlib.ts";
export { sampleCarrier } from "./carriers/sample.ts";
export { simulate, type Simulation } from "./simulate.ts";
