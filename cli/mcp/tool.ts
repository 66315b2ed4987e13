import type { McpServer } from "@modelcontextprotocol/sdk/server/mcp.js";
import type { z } from "zod";
import type { Tags } from "../../schemas/api/api-types.ts";
import { OperatorError } from "../../schemas/basics/errors.ts";
import type { Client } from "../client.ts";

export interface Identity {
  /** The agent that the tools speak for; `undefined` for the whole project. */
  agentId: string | undefined;
  /** Whether the key acts only as that agent. */
  isBound: boolean;
  /** The key's tags, which are put on every payment over the agent's own. */
  keyTags: Tags;
  /** A viewer's key may only read. */
  mayAskAdvice: boolean;
}

export function assertMayAskAdvice({ mayAskAdvice }: Identity): void {
  if (mayAskAdvice) return;
  throw new OperatorError(
    "this key is a viewer's, which reads the books and cannot ask whether to pay; that needs a key with the role agent",
  );
}

interface ToolContext {
  client: Client;
  identify(): Promise<Identity>;
}

interface Tool<Input extends z.ZodObject, Output extends z.ZodObject> {
  name: string;
  title: string;
  description: string;
  input: Input;
  output: Output;
  answer(input: z.output<Input>, asker: ToolContext): Promise<z.output<Output>>;
}

export type AddTool = (server: McpServer, asker: ToolContext) => void;

/** A tool that only reads. Its answer goes out as data, and as the same JSON in text for clients that show only that. */
export function defineTool<Input extends z.ZodObject, Output extends z.ZodObject>(tool: Tool<Input, Output>): AddTool {
  const { name, title, description, input, output, answer } = tool;
  const annotations = { readOnlyHint: true, openWorldHint: false };
  const config = { title, description, annotations, inputSchema: input as z.ZodObject, outputSchema: output };
  return (server, asker) =>
    void server.registerTool(name, config, async (given) => {
      try {
        const structuredContent = await answer(given as z.output<Input>, asker);
        return { structuredContent, content: [{ type: "text", text: JSON.stringify(structuredContent) }] };
      } catch (error) {
        if (!(error instanceof OperatorError)) throw error;
        const text = `No answer: ${error.message}. Do not take this as leave to pay.`;
        return { isError: true, content: [{ type: "text", text }] };
      }
    });
}
