export { readJsonFile } from "./json-file.ts";
export type { Line } from "./line-splitter.ts";
export { readLines, readText } from "./text-file.ts";
