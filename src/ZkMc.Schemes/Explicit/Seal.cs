namespace ZkMc.Schemes.Explicit;

/// <summary>
/// A Schnorr signature on the whole proof, under a key that is part of the commitment. The two group elements alone do not show who
/// made them: with empty bad sets both are the identity, and with small ones they can be combined from earlier proofs. Anyone could
/// then bind a pinned commitment to a subject of their own. It shows knowledge of that key only: not of the seed, nor of the system.
/// </summary>
internal static class Seal
{
    public static void Prove(ProverChannel channel, Fr key)
    {
        var nonce = Fr.Random();
        var e = Challenge(channel.Challenge("seal"), G1.Generator * nonce);
        channel.Send("seal", [e, nonce + (e * key)]);
    }

    public static void Verify(VerifierChannel channel, G1Affine publicKey)
    {
        var message = channel.Challenge("seal");
        var seal = channel.ReceiveScalars("seal", 2);
        if (seal[0] != Challenge(message, (G1.Generator * seal[1]) - (publicKey * seal[0])))
        {
            throw RejectedException.Invalid("its seal");
        }
    }

    private static Fr Challenge(Fr message, G1 nonce)
    {
        var transcript = new Transcript("zkmc explicit seal v1");
        transcript.Append("message", message);
        transcript.Append("nonce", nonce.ToAffine());
        return transcript.Challenge("e");
    }
}
