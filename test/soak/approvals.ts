// Dear payments, in a project of their own: each is asked for, approved, and then raced for at both collectors.
import { setTimeout as sleep } from "node:timers/promises";
import { type Api, createApi, type Json } from "../harness/api.ts";
import { questionOf } from "./budget-plan.ts";
import { patiently } from "./patiently.ts";

const RACERS_PER_COLLECTOR = 3;
const PAUSE_MS = 500;

export interface ApprovalsReport {
  approved: number;
  /** The approvals that did not let exactly one payment through. */
  differences: string[];
}

export interface ApprovalRaces {
  race(isOver: () => boolean): Promise<void>;
  /** Asks for each payment once more, since a fault may have made the server forget that its approval was used. */
  finish(): Promise<ApprovalsReport>;
}

export async function openApprovalRaces(owner: Api, urls: [string, string]): Promise<ApprovalRaces> {
  const { body } = await owner.request("POST", "/v1/keys", { body: { role: "admin", project: "approved" } });
  const apis = urls.map((url) => createApi(url, body.key));
  const races: { id: string; granted: number }[] = [];
  let questions = 0;

  /** A request whose answer was lost is sent again as it was. */
  const send = (at: number, method: string, path: string, sent?: object, statuses = [200]): Promise<Json> =>
    patiently(async () => {
      const answer = await (apis[at % apis.length] as Api).request(method, path, { body: sent });
      if (!statuses.includes(answer.status)) throw new Error(`${path} answered ${JSON.stringify(answer.body)}`);
      return answer.body;
    });

  function ask(race: number): Promise<Json> {
    const question = questionOf({ serial: race, agentId: `dear-${race}`, money: "live", units: 2_000_000n });
    return send(++questions, "POST", "/v1/advice", { ...question, holdId: `dear-hold-${questions}` });
  }

  async function grantsAmong(racers: number, race: number): Promise<number> {
    const answers = await Promise.all(Array.from({ length: racers }, () => ask(race)));
    return answers.filter(({ decision }) => decision !== "deny").length;
  }

  for (const at of apis.keys()) await send(at, "PUT", "/v1/budgets/*", { approveAboveUsd: "1" });

  return {
    async race(isOver) {
      do {
        const race = races.length;
        const { id } = (await ask(race)).approval;
        // A 409 follows a decision whose answer was lost.
        await send(race, "POST", `/v1/approvals/${id}/decision`, { approve: true }, [200, 409]);
        races.push({ id, granted: await grantsAmong(RACERS_PER_COLLECTOR * apis.length, race) });
        await sleep(PAUSE_MS);
      } while (!isOver());
    },
    async finish() {
      const differences: string[] = [];
      for (const [race, { id, granted }] of races.entries()) {
        const inAll = granted + (await grantsAmong(apis.length, race));
        const { status } = await send(race, "GET", `/v1/approvals/${id}`);
        if (granted !== 1 || inAll !== 1 || status !== "used") {
          differences.push(`approval ${id} is ${status}, and let ${granted} through in its race and ${inAll} in all`);
        }
      }
      return { approved: races.length, differences };
    },
  };
}
