# curl, with the official client only to sign. It buys each URL of its arguments, and prints the answer.
set -euo pipefail
body=$(mktemp)
trap 'rm "$body"' EXIT
get() { curl --silent --show-error --output "$body" --dump-header - --suppress-connect-headers "$@" | tr -d '\r'; }

for url in "$@"; do
  head=$(get "$url")
  challenge=$(awk 'tolower($1) == "payment-required:" { print $2 }' <<<"$head")
  if [ -n "$challenge" ]; then
    head=$(get --header "PAYMENT-SIGNATURE: $(node "$(dirname "$0")/sign.mjs" "$challenge")" "$url")
  fi
  echo "$(awk 'NR == 1 { print $2 }' <<<"$head") $(cat "$body")"
done
