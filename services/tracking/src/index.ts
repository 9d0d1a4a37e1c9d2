export { TrackingTask } from "./tracking-task.ts";
