import { setMaxListeners } from "node:events";
import { constants } from "node:os";

/** Aborts on the first SIGINT or SIGTERM, so that work in hand can finish. A second one exits at once. */
export function untilShutdown(): AbortSignal {
  const shutdown = new AbortController();
  // Every task of the process listens, which Node would otherwise report as a leak.
  setMaxListeners(0, shutdown.signal);
  for (const name of ["SIGINT", "SIGTERM"] as const) {
    process.on(name, () => {
      if (shutdown.signal.aborted) process.exit(128 + constants.signals[name]);
      shutdown.abort();
    });
  }
  return shutdown.signal;
}
