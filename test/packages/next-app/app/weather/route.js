import { traceHandler } from "@tollbook/sdk/server";
import { withX402 } from "@x402/next";
import { NextResponse } from "next/server";
import { route, server, tollbook } from "../../paywall.js";

async function forecast(request) {
  return NextResponse.json({ sky: "clear" }, { status: request.nextUrl.searchParams.has("broken") ? 500 : 200 });
}

export const GET = traceHandler(tollbook, withX402(forecast, route, server));
