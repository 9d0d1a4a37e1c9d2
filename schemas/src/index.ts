export { INPUT_TOPICS, SUBSCRIBER_TOPICS } from "./generated/schemas.ts";
export type * from "./generated/types.ts";
