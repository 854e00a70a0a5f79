import { pino } from "pino";
import { AllotError } from "../errors.js";
import { faultFields, type Log } from "../log.js";
import { useProxy } from "../platforms/chat/proxy.js";
import { type Environment, isLoopback } from "../platforms/environment.js";
import type { Platform } from "../platforms/platform.js";
import { drawChart } from "../reply/charts/draw.js";
import type { Courier } from "../reply/conversation.js";
import { openStore } from "../store/open.js";
import type { PlatformName } from "../team/values.js";
import { readOffThread } from "../workers/files/pool.js";
import { WorkerAnalyst } from "../workers/worker-analyst.js";
import { createBot } from "./bot.js";
import { listen } from "./http-server.js";
import { configuredPlatforms, NO_PLATFORM } from "./platforms.js";
import { readServerSettings } from "./settings.js";
import { watchStore } from "./store-watch.js";

const STOP_MS = 25_000;

/** The first chart loads the drawing engine: better now than while someone waits. */
async function warmUpCharts(): Promise<void> {
  await drawChart({
    type: "forecast",
    title: "",
    alt: "",
    measure: "",
    labels: ["1"],
    recorded: [1],
    expected: [1],
    range: [null],
  });
}

function stopSignal(): Promise<void> {
  return new Promise((stop) => {
    for (const signal of ["SIGTERM", "SIGINT"]) process.once(signal, () => stop());
  });
}

/** Serves until SIGTERM or SIGINT. */
export async function serve(env: Environment): Promise<void> {
  const settings = readServerSettings(env);
  const configured = configuredPlatforms(env);
  if (configured.length === 0) throw new AllotError("bad_settings", NO_PLATFORM);
  useProxy(env);
  const stopped = stopSignal();
  const log: Log = pino(
    { base: undefined, timestamp: pino.stdTimeFunctions.isoTime },
    pino.destination({ dest: 2, sync: true }),
  );
  process.on("unhandledRejection", (error) => log.error(faultFields(error), "unhandled rejection"));

  const store = await openStore(settings.data);
  const { managers } = await store.read();
  if (managers.length + settings.managers.length === 0)
    log.warn({}, "ALLOT_MANAGERS is not set, so nobody can manage from chat");
  const analyst = new WorkerAnalyst();
  analyst.warmUp();
  const couriers: Partial<Record<PlatformName, Courier>> = {};
  const { bot, scheduler } = createBot({
    store,
    analyst,
    readFile: readOffThread,
    log,
    now: () => new Date(),
    firstManagers: settings.managers,
    couriers,
    confirms: true,
    refits: true,
    env,
  });
  const platforms: Platform[] = [];
  for (const { name, create } of configured) {
    const platform = await create({ bot, store, log });
    couriers[name] = platform.courier;
    platforms.push(platform);
  }
  await warmUpCharts();

  const exposed = configured.some(({ unauthenticated }) => unauthenticated) && !isLoopback(`http://${settings.host}`);
  if (exposed) log.warn({}, "HOST is ignored: without authentication Allot listens on loopback only");
  const host = exposed ? "127.0.0.1" : settings.host;
  const watch = watchStore(store, log);
  const healthy = async (): Promise<boolean> =>
    (await watch.healthy()) && platforms.every((platform) => platform.healthy());
  await Promise.race([Promise.all(platforms.map((platform) => platform.start())), stopped]);
  const server = await listen(host, settings.port, platforms, healthy);
  scheduler.start();
  const address = server.address();
  log.info(
    {
      host,
      port: typeof address === "object" ? address?.port : undefined,
      store: store.name,
      platforms: configured.map(({ name }) => name).join(","),
    },
    "serving",
  );

  await stopped;
  log.info({}, "stopping");
  server.close();
  watch.stop();
  const finished = Promise.allSettled([scheduler.stop(), ...platforms.map((platform) => platform.stop())]);
  await Promise.race([finished, new Promise((done) => setTimeout(done, STOP_MS).unref())]);
  server.closeAllConnections();
  await store.close();
  await analyst.close();
  log.info({}, "stopped");
}
