import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["{schemas,packages,services,infra,test}/**/*.test.ts"],
    // Limits only catch a hang: speed is measured by `npm run bench`.
    testTimeout: 240_000,
    hookTimeout: 300_000,
    maxWorkers: 2,
  },
});
