export { readJsonFile } from "./json-file.ts";
export type { Line } from "./line-splitter.ts";
export { readLines, readText } from "./text-file.ts";
export type * from "./linerlib/data.ts";
export { readLinerLib, type LinerLibFiles } from "./linerlib/read.ts";
