// Buys each URL in turn with the official x402 client, and prints each answer's status and body.
package main

import (
	"fmt"
	"io"
	"log"
	"net/http"
	"os"

	x402 "github.com/x402-foundation/x402/go/v2"
	x402http "github.com/x402-foundation/x402/go/v2/http"
	exact "github.com/x402-foundation/x402/go/v2/mechanisms/evm/exact/client"
	signers "github.com/x402-foundation/x402/go/v2/signers/evm"
)

func main() {
	signer, err := signers.NewClientSignerFromPrivateKey(os.Getenv("WALLET_KEY"))
	if err != nil {
		log.Fatal(err)
	}
	payer := x402.Newx402Client().Register("eip155:*", exact.NewExactEvmScheme(signer, nil))
	client := x402http.WrapHTTPClientWithPayment(&http.Client{}, x402http.Newx402HTTPClient(payer))
	for _, url := range os.Args[1:] {
		response, err := client.Get(url)
		if err != nil {
			log.Fatal(err)
		}
		body, err := io.ReadAll(response.Body)
		if err != nil {
			log.Fatal(err)
		}
		response.Body.Close()
		fmt.Println(response.StatusCode, string(body))
	}
}
