export {
  decode,
  decodeInput,
  encode,
  type EventFormat,
  inputFromJson,
  isDecision,
  isInput,
} from "./codec.ts";
export { INPUT_TOPICS, SUBSCRIBER_TOPICS } from "./generated/schemas.ts";
export type * from "./generated/types.ts";
export { InvalidEventError } from "./invalid-event.ts";
export { fromJson, toJson } from "./json.ts";
export { keyOf, topicOf } from "./topics.ts";
