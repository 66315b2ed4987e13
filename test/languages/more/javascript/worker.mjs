import { parentPort, workerData } from "node:worker_threads";

const response = await fetch(workerData.url, { headers: workerData.headers });
parentPort.postMessage(await response.text());
