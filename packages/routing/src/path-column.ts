/** A limit on what all columns use of a row, less what they yield to it. Give `min` for a balance. */
export interface Row {
  max: number;
  min?: number;
}

export interface Demand {
  units: number;
  /** For each unit that no path carries. */
  rejectCost: number;
}

/** What one unit of a path, or of any other variable, costs and does. A row that is listed twice counts twice. */
export interface PathColumn<Tag> {
  cost: number;
  uses: readonly number[];
  yields?: readonly number[];
  /** The caller's own description of it. */
  tag: Tag;
}

/** A column's place in a solution. Carried over to a new master, it restores the basis. */
export interface Standing {
  units: number;
  basic: boolean;
  idleSolves?: number;
}

/** A column that a master holds. */
export interface HeldColumn<Tag> extends PathColumn<Tag>, Standing {
  yields: readonly number[];
  /** What forcing one more unit of it into the last solution would cost. */
  reducedCost: number;
  /** The solves since it was last basic or worth adding. */
  idleSolves: number;
}

/** A column outside every demand. */
export interface SideColumn<Tag> extends HeldColumn<Tag> {
  /** A bound that the LP imposes. */
  upper: number;
  /** For a column that may be retired: the most that the rows let it reach. */
  reach?: number;
}

/** A demand and its options: its paths and its rejection. */
export interface HeldDemand<Tag> {
  units: number;
  rejection: HeldColumn<undefined>;
  paths: HeldColumn<Tag>[];
  /** The basic option that takes whatever the others leave. */
  key: HeldColumn<unknown>;
}

export const NO_ROWS: readonly number[] = [];

export function hold<Tag>(
  { cost, uses, yields = NO_ROWS, tag }: PathColumn<Tag>,
  standing?: Standing,
): HeldColumn<Tag> {
  const { units = 0, basic = false, idleSolves = 0 } = standing ?? {};
  return { cost, uses, yields, tag, units, basic, reducedCost: 0, idleSolves };
}

/** A column's cost with its rows bought and sold at their prices. */
export function pricedCost(
  { cost, uses, yields = NO_ROWS }: PathColumn<unknown>,
  prices: Float64Array,
): number {
  let total = cost;
  for (const row of uses) total += prices[row]!;
  for (const row of yields) total -= prices[row]!;
  return total;
}

export function isSameColumn(a: PathColumn<unknown>, b: PathColumn<unknown>): boolean {
  return a.cost === b.cost && isSameList(a.uses, b.uses) && isSameList(a.yields, b.yields);
}

const isSameList = (a = NO_ROWS, b = NO_ROWS): boolean =>
  a.length === b.length && a.every((row, index) => row === b[index]);
