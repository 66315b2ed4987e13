for (const url of globalThis.Deno.args) {
  const response = await fetch(url, { headers: { "tollbook-tags": "task=probe" } });
  console.log(await response.text());
}
