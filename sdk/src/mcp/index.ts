export { type McpClientOptions, traceMcpClient } from "./client.ts";
export { type McpToolOptions, traceMcpTool } from "./tool.ts";
