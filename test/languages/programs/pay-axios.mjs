// The official client on axios. It buys each URL of its arguments, and prints the answer.
import { wrapAxiosWithPayment } from "@x402/axios";
import axios from "axios";
import { client } from "./wallet.mjs";

const http = wrapAxiosWithPayment(axios.create({ responseType: "text" }), client);
for (const url of process.argv.slice(2)) {
  const response = await http.get(url).catch((error) => error.response ?? Promise.reject(error));
  console.log(response.status, response.data);
}
