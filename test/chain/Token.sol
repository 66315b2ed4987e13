// SPDX-License-Identifier: MIT
pragma solidity ^0.8.20;

/// As much of EIP-3009 as the official facilitator uses. It has no constructor, so its code can be put at any address.
contract Token {
    string public constant name = "USDC";
    string public constant version = "2";

    mapping(address => uint256) public balanceOf;
    mapping(address => mapping(bytes32 => bool)) public authorizationState;

    event Transfer(address indexed from, address indexed to, uint256 value);
    event AuthorizationUsed(address indexed authorizer, bytes32 indexed nonce);
    event AuthorizationCanceled(address indexed authorizer, bytes32 indexed nonce);

    /// Logs nothing, so that every Transfer is a payment.
    function mint(address owner, uint256 value) external {
        balanceOf[owner] += value;
    }

    function transferWithAuthorization(
        address from, address to, uint256 value, uint256 validAfter, uint256 validBefore, bytes32 nonce,
        uint8 v, bytes32 r, bytes32 s
    ) external {
        require(validAfter < block.timestamp && block.timestamp < validBefore, "authorization is not valid now");
        bytes32 kind = keccak256(
            "TransferWithAuthorization(address from,address to,uint256 value,uint256 validAfter,uint256 validBefore,bytes32 nonce)"
        );
        spend(from, nonce, keccak256(abi.encode(kind, from, to, value, validAfter, validBefore, nonce)), v, r, s);
        emit AuthorizationUsed(from, nonce);
        balanceOf[from] -= value;
        balanceOf[to] += value;
        emit Transfer(from, to, value);
    }

    /// Every holder has approved Permit2, and nobody else.
    function transferFrom(address from, address to, uint256 value) external {
        require(msg.sender == 0x000000000022D473030F116dDEE9F6B43aC78BA3, "not approved");
        balanceOf[from] -= value;
        balanceOf[to] += value;
        emit Transfer(from, to, value);
    }

    function cancelAuthorization(address authorizer, bytes32 nonce, uint8 v, bytes32 r, bytes32 s) external {
        bytes32 kind = keccak256("CancelAuthorization(address authorizer,bytes32 nonce)");
        spend(authorizer, nonce, keccak256(abi.encode(kind, authorizer, nonce)), v, r, s);
        emit AuthorizationCanceled(authorizer, nonce);
    }

    function spend(address signer, bytes32 nonce, bytes32 message, uint8 v, bytes32 r, bytes32 s) private {
        bytes32 kind = keccak256("EIP712Domain(string name,string version,uint256 chainId,address verifyingContract)");
        bytes32 domain = keccak256(abi.encode(kind, keccak256(bytes(name)), keccak256(bytes(version)), block.chainid, this));
        require(ecrecover(keccak256(abi.encodePacked(hex"1901", domain, message)), v, r, s) == signer, "invalid signature");
        require(!authorizationState[signer][nonce], "authorization is used or canceled");
        authorizationState[signer][nonce] = true;
    }
}

/// Stands in for Permit2 and the proxies before it. It keeps nonces as Permit2 does, and checks no signature.
contract Permit2 {
    mapping(address => mapping(uint256 => uint256)) public nonceBitmap;

    function settle(Token token, address owner, address to, uint256 value, uint256 nonce) external {
        nonceBitmap[owner][nonce / 256] |= 2 ** (nonce % 256);
        token.transferFrom(owner, to, value);
    }
}
