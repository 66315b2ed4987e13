import { objectOf } from "../../../schemas/basics/json.ts";
import { toolEndpoint } from "../../../schemas/endpoints/endpoint.ts";
import { assertOption } from "../assert-option.ts";
import { assertTagsLabel } from "../call-tags.ts";
import { coreOf, guarded, type Labels } from "../core.ts";
import { type IncomingRequest, openSale, recordChallenge, type SellerTags, tagsOfSale } from "../seller/seller.ts";
import type { Tollbook } from "../tollbook.ts";
import { ulid } from "../ulid.ts";
import { warnOfUnknown } from "../warn-of-unknown.ts";
import { answerOfError, answerOfResult, METHOD, proofIn, type ToolAnswer } from "./wire.ts";

export interface McpToolOptions<Input = unknown> extends Labels {
  /** The URL that buyers connect to or, without one, the server's name. */
  server: string;
  /** The name that the tool is registered under. */
  tool: string;
  /** What the sale is for. A function gets the handler's first argument. */
  tags?: SellerTags<Input>;
}

/**
 * Records the challenges and payments of a paid tool. Place it around the paywall.
 *
 * @example
 * mcp.registerTool("forecast", config, traceMcpTool(tollbook, paid(forecast), { server, tool: "forecast" }));
 */
export function traceMcpTool<Args extends unknown[], Result>(
  tollbook: Tollbook,
  handler: (...args: Args) => Result | Promise<Result>,
  options: McpToolOptions<Args[0]>,
): (...args: Args) => Promise<Result> {
  const core = coreOf(tollbook);
  warnOfUnknown(core, "label", options, ["server", "tool", "capability", "variant", "tags"]);
  assertOption(
    typeof handler === "function" && options?.server && options.tool,
    "traceMcpTool takes (tollbook, handler, { server, tool })",
  );
  const { server, tool, capability, variant, tags } = options;
  assertTagsLabel(core, tags);
  const route = { endpoint: toolEndpoint(`${server}`, tool), method: METHOD, capability, variant };

  return async (...args) => {
    const scopedTags = core.tagScope?.getStore();
    const describe = (): IncomingRequest => ({ ...route, tags: tagsOfSale(core, tags, args[0], scopedTags) });
    // A tool with no input schema is given the request's context alone.
    const context = objectOf(args.at(-1));
    // Version 2 of the MCP SDK keeps what belongs to the request in `mcpReq`.
    const { _meta, signal } = objectOf(context.mcpReq ?? context);
    const finish = guarded(core, () => {
      const proof = proofIn(_meta);
      return proof && openSale(core, describe(), proof);
    });

    function record(answer: ToolAnswer): void {
      if (finish) finish({ ...answer, aborted: (signal as AbortSignal | undefined)?.aborted });
      else if (answer.status === 402) recordChallenge(core, describe(), ulid(), answer);
    }

    try {
      const result = await handler(...args);
      guarded(core, () => record(answerOfResult(result, !!finish)));
      return result;
    } catch (error) {
      guarded(core, () => record(answerOfError(error, !!finish)));
      throw error;
    }
  };
}
