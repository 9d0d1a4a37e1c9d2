export { type Hop, type Path, type Query, Sailings, type Stop } from "./sailings.ts";
