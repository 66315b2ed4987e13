// Clients in the style of OpenAI's are built once, and take a `fetch`.
import type { Tollbook } from "@tollbook/sdk";
import type { Pay } from "../economy/wallet.ts";

export interface ChatClient {
  complete(prompt: string): Promise<string>;
}

interface ChatOptions {
  baseURL: string;
  fetch: typeof fetch;
  /** Some clients pay by themselves, over the `fetch` that they are given. */
  wallet?: Pay;
}

function createChatClient({ baseURL, fetch, wallet }: ChatOptions): ChatClient {
  const send = wallet?.(fetch) ?? fetch;
  return {
    async complete(prompt) {
      const body = JSON.stringify({ messages: [{ role: "user", content: prompt }] });
      const response = await send(`${baseURL}/chat/completions`, { method: "POST", body }).catch((cause) => {
        throw new Error("Connection error", { cause });
      });
      if (!response.ok) throw new Error(`The model answered ${response.status}`);
      return response.text();
    },
  };
}

/** A client that knows nothing of payments gets a fetch that pays. */
export function chatOverPayingFetch(tollbook: Tollbook, pay: Pay, baseURL: string): ChatClient {
  return createChatClient({ baseURL, fetch: tollbook.wrapFetch(fetch, pay) });
}

/** A client that pays by itself gets the traced fetch alone. */
export function chatWithOwnWallet(tollbook: Tollbook, wallet: Pay, baseURL: string): ChatClient {
  return createChatClient({ baseURL, wallet, fetch: tollbook.wrapFetch(fetch) });
}
