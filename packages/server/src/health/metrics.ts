import { performance } from "node:perf_hooks";

/* Prometheus's text format. Counting is on the path of every request, so it is two lookups and a few additions. */

const BOUNDS_MS = [1, 2.5, 5, 10, 25, 50, 100, 250, 500, 1_000, 2_500, 10_000, Infinity];

interface Series {
  readonly counts: number[];
  totalMs: number;
}

export interface Gauge {
  readonly name: string;
  readonly help: string;
  readonly value: number;
}

function heading(name: string, type: string, help: string): string[] {
  return [`# HELP ${name} ${help}`, `# TYPE ${name} ${type}`];
}

/** A name that ends in `_total` only ever grows. */
function ofProcess(): Gauge[] {
  const [{ rss, heapUsed }, { user, system }] = [process.memoryUsage(), process.cpuUsage()];
  return [
    {
      name: "process_start_time_seconds",
      help: "When the process started.",
      value: Math.round(performance.timeOrigin / 1000),
    },
    {
      name: "process_cpu_seconds_total",
      help: "Processor time used.",
      value: (user + system) / 1e6,
    },
    { name: "process_resident_memory_bytes", help: "Memory held.", value: rss },
    { name: "nodejs_heap_size_used_bytes", help: "Heap in use.", value: heapUsed },
    {
      name: "nodejs_eventloop_active_seconds_total",
      help: "Time that the event loop was busy.",
      value: performance.eventLoopUtilization().active / 1000,
    },
  ];
}

/** The counts and durations of requests, for `/metrics`. */
export class Metrics {
  /** By method and route, and then by status. A route is a pattern, so no caller can make many. */
  readonly #requests = new Map<string, Map<number, Series>>();

  count(method: string, route: string, status: number, ms: number): void {
    const key = `${method} ${route}`;
    const byStatus =
      this.#requests.get(key) ??
      (this.#requests.set(key, new Map()).get(key) as Map<number, Series>);
    const series =
      byStatus.get(status) ??
      (byStatus.set(status, { counts: BOUNDS_MS.map(() => 0), totalMs: 0 }).get(status) as Series);
    (series.counts[BOUNDS_MS.findIndex((bound) => ms <= bound)] as number)++;
    series.totalMs += ms;
  }

  text(gauges: readonly Gauge[]): string {
    const name = "plinth_http_request_duration_seconds";
    const lines = heading(name, "histogram", "Time until a reply begins.");
    for (const [key, byStatus] of this.#requests) {
      const [method, route] = key.split(" ");
      for (const [status, { counts, totalMs }] of byStatus) {
        const labels = `method="${method}",route=${JSON.stringify(route)},status="${status}"`;
        let total = 0;
        for (const [at, bound] of BOUNDS_MS.entries()) {
          total += counts[at] ?? 0;
          lines.push(
            `${name}_bucket{${labels},le="${bound === Infinity ? "+Inf" : bound / 1000}"} ${total}`,
          );
        }
        lines.push(`${name}_sum{${labels}} ${totalMs / 1000}`, `${name}_count{${labels}} ${total}`);
      }
    }
    for (const gauge of [...gauges, ...ofProcess()])
      lines.push(
        ...heading(gauge.name, gauge.name.endsWith("_total") ? "counter" : "gauge", gauge.help),
        `${gauge.name} ${gauge.value}`,
      );
    return `${lines.join("\n")}\n`;
  }
}
