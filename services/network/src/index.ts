export { type NetworkSettings, NetworkTask } from "./network-task.ts";
