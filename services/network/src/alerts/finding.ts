import type { AlertChanged } from "@fairway/schemas";

type Always = "kind" | "subject" | "severity" | "summary";
type Optional = "vessels" | "port" | "at" | "hours" | "ffe" | "tonnes" | "causes";

/** Something that is wrong now. */
export type Finding = Pick<AlertChanged, Always> & Partial<Pick<AlertChanged, Optional>>;

/** The result of looking at one thing: what is wrong with it, and the alerts that were open on it. */
export interface Inspection {
  found: Finding[];
  open: (AlertChanged | undefined)[];
}
