/** One of `closed`, `waitHours` and `berths` is set. */
export interface PortTrouble {
  fromHour: number;
  untilHour: number;
  closed: boolean | null;
  waitHours: number | null;
  berths: number | null;
}

/** A port as the simulated vessels find it. It has one trouble at a time. */
export class Harbour {
  trouble: PortTrouble | null = null;
  private departureHours: number[] = [];

  /** Gives a berth for the whole stay, if there is one now, to a vessel that has been ready since `readyHour`. */
  takeBerth(readyHour: number, hour: number, departHour: number): boolean {
    if (!this.admits(readyHour, hour, departHour)) return false;
    this.occupy(hour, departHour);
    return true;
  }

  occupy(hour: number, departHour: number): void {
    this.departureHours = [...this.departureHours.filter((other) => other > hour), departHour];
  }

  /** True once the last vessel held up by the trouble can have berthed. */
  isCalm(hour: number): boolean {
    return this.trouble === null || hour > this.trouble.untilHour + (this.trouble.waitHours ?? 0);
  }

  private admits(readyHour: number, hour: number, departHour: number): boolean {
    if (this.trouble === null) return true;
    const { fromHour, untilHour, waitHours, berths } = this.trouble;
    if (waitHours !== null)
      return readyHour < fromHour || readyHour >= untilHour || hour >= readyHour + waitHours;
    if (departHour <= fromHour || hour >= untilHour) return true;
    const berthsTaken = this.departureHours.filter((other) => other > Math.max(hour, fromHour)).length;
    return berths !== null && berthsTaken < berths;
  }
}
