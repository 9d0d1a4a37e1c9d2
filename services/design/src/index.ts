export { evaluateNetwork, type Evaluation } from "./evaluate.ts";
export { FLEET_CASES, type FleetCase, inFleetCase } from "./fleet-case.ts";
