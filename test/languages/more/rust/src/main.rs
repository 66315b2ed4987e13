//! Buys each URL in turn with `x402-reqwest`, and prints each answer's status and body.
use std::{env, error::Error, sync::Arc};

use alloy_signer_local::PrivateKeySigner;
use x402_chain_eip155::V2Eip155ExactClient;
use x402_reqwest::{ReqwestWithPayments, ReqwestWithPaymentsBuild, X402Client};

#[tokio::main(flavor = "current_thread")]
async fn main() -> Result<(), Box<dyn Error>> {
    let signer: PrivateKeySigner = env::var("WALLET_KEY")?.parse()?;
    let payer = X402Client::new().register(V2Eip155ExactClient::new(Arc::new(signer)));
    let client = reqwest::Client::new().with_payments(payer).build();
    for url in env::args().skip(1) {
        let response = client.get(url).send().await?;
        println!("{} {}", response.status().as_u16(), response.text().await?);
    }
    Ok(())
}
