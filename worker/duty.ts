// Lets one of several workers do a job, and another take over when that one stops.
import { ulid } from "ulid";
import { SECOND } from "../schemas/basics/time-units.ts";
import type { Leases } from "../store/index.ts";

const LEASE_MS = 10 * SECOND;
const RENEW_MS = 2 * SECOND;

export interface Duty {
  isOnDuty(): boolean;
  close(): void;
}

export function takeDuty(leases: Leases, name: string): Duty {
  const holder = ulid();
  let heldUntil = 0;
  async function renew(): Promise<void> {
    const askedAt = performance.now();
    heldUntil = (await leases.take(name, holder, LEASE_MS, { renew: true })) ? askedAt + LEASE_MS : 0;
  }
  void renew();
  const timer = setInterval(renew, RENEW_MS).unref();
  return { isOnDuty: () => performance.now() < heldUntil, close: () => clearInterval(timer) };
}
