// What a webhook's receiver is sent.
import type { Alert, Webhook } from "../../schemas/advice/alert.ts";

type Message = Pick<Alert, "title" | "message" | "action" | "link" | "testnet">;

/** Slack reads these three as markup for links and mentions. */
const escapeSlack = (text: string): string =>
  text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");

const SLACK_TEXT_LENGTH = 2900;

/** Sellers' words go only into plain text, where Slack formats nothing. */
function slackMessageOf({ title, message, action, link, testnet }: Message): object {
  const text = escapeSlack(`${title}${testnet ? " (test money)" : ""}\n${message}\n${action}`).slice(
    0,
    SLACK_TEXT_LENGTH,
  );
  return {
    text: `${text}\n${escapeSlack(link)}`,
    mrkdwn: false,
    unfurl_links: false,
    blocks: [
      { type: "section", text: { type: "plain_text", text, emoji: false } },
      { type: "section", text: { type: "mrkdwn", text: `<${escapeSlack(link)}|Open in Tollbook>`, verbatim: true } },
    ],
  };
}

export function webhookBodyOf(format: Webhook["format"], type: string, data: Message, now: number): string {
  return JSON.stringify(
    format === "slack" ? slackMessageOf(data) : { type, timestamp: new Date(now).toISOString(), data },
  );
}
