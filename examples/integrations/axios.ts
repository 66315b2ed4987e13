// An axios instance that pays with the official wrapper, traced and advised.
import type { Tollbook } from "@tollbook/sdk";
import { traceAxios } from "@tollbook/sdk/axios";
import { wrapAxiosWithPayment, type x402Client } from "@x402/axios";
import axios, { type AxiosInstance } from "axios";

export function payingAxios(tollbook: Tollbook, payer: x402Client, baseURL: string): AxiosInstance {
  return traceAxios(tollbook, wrapAxiosWithPayment(axios.create({ baseURL }), payer));
}
