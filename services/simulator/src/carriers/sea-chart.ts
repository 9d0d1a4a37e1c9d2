import type { Way } from "../carrier.ts";

/** The ways between ports: for each ordered pair, the shortest by each canal and the shortest by none. */
export class SeaChart {
  private readonly byPair = new Map<string, Way[]>();

  constructor(ways: Iterable<Way>) {
    for (const way of ways) {
      const known = this.byPair.get(way.from + way.to) ?? [];
      if (known.some(({ passage, nm }) => passage === way.passage && nm <= way.nm)) continue;
      const others = known.filter(({ passage }) => passage !== way.passage);
      this.byPair.set(
        way.from + way.to,
        [...others, way].sort((a, b) => a.nm - b.nm),
      );
    }
  }

  /** Shortest first. A pair charted in one direction only is taken to be the same in the other. */
  between(from: string, to: string): Way[] {
    if (from === to) return [{ from, to, nm: 0, passage: null, passageAtNm: null }];
    return this.byPair.get(from + to) ?? this.byPair.get(to + from)?.map(reversed) ?? [];
  }

  /** The ways between the chosen pairs of ports. A way back is listed only where its length differs. */
  list(ports: string[], isWanted: (from: string, to: string) => boolean = () => true): Way[] {
    const ways: Way[] = [];
    for (const [index, from] of ports.entries()) {
      for (const to of ports.slice(index + 1).filter((to) => isWanted(from, to))) {
        const out = this.between(from, to);
        const differs = (back: Way): boolean =>
          !out.some(({ passage, nm }) => passage === back.passage && nm === back.nm);
        ways.push(...out, ...this.between(to, from).filter(differs));
      }
    }
    return ways;
  }
}

function reversed({ from, to, nm, passage, passageAtNm }: Way): Way {
  return { from: to, to: from, nm, passage, passageAtNm: passageAtNm === null ? null : nm - passageAtNm };
}
