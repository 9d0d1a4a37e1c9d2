export { Sailings } from "./sailings.ts";
export type { Hop, Path, Query, Stop } from "./stops.ts";
export type { Demand, HeldColumn, PathColumn, Row, SideColumn, Standing } from "./path-column.ts";
export {
  type Arc,
  NO_PATH,
  PathGraph,
  type PathLimits,
  type SearchLimits,
  type Source,
} from "./path-graph.ts";
export { type MasterLimit, type MasterStatus, PathMaster } from "./path-master.ts";
export { PathSearch } from "./path-search.ts";
