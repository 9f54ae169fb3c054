namespace ZkMc.Schemes.Folding;

/// <summary>The claim A·x = y for a public matrix A, given as the map that it is.</summary>
internal sealed record Image<T>(Func<Fr[], Fr[]> A, T Y);

/// <summary>A vector and its images. With no images, the claim is that the prover can open it.</summary>
internal sealed record Preimage<T>(T X, params Image<T>[] Images);

/// <summary>
/// Shows that public matrices times a committed vector give committed vectors (docs/internals/folding-scheme.md, "zkeq").
/// All instances share one challenge, and their commitments and matrices must follow from the transcript.
/// </summary>
internal static class Zkeq
{
    public const string OpeningCheck = "zkeq's opening of the vector";
    public const string ImageCheck = "zkeq's product";

    public static long Size(int length, int images) => ((1 + images) * (G1Affine.CompressedSize + Fr.Size)) + ((long)length * Fr.Size);

    public static void Prove(ProverChannel channel, Pedersen sp, Preimage<OpenedVector>[] claims, Meter meter)
    {
        List<OpenedVector> masks = [];
        foreach (var (x, images) in claims)
        {
            var r = OpenedVector.Random(x.Length);
            masks.AddRange([r, .. OpenedVector.Blind(Array.ConvertAll(images, image => image.A(r.Values)))]);
        }

        channel.Send("zkeq t", sp.Commit([.. masks], meter));
        var e = channel.Challenge("zkeq e");
        var next = 0;
        foreach (var (x, images) in claims)
        {
            OpenedVector.Combine([masks[next++], x], [Fr.One, e]).Send(channel, "zkeq z");
            foreach (var (_, y) in images)
            {
                channel.Send("zkeq w", masks[next++].Blinding + (e * y.Blinding));
            }
        }
    }

    public static void Verify(VerifierChannel channel, Equations equations, Preimage<Committed>[] claims) =>
        Check(equations, claims, Receive(channel, Array.ConvertAll(claims, claim => (claim.X.Length, claim.Images.Length))));

    /// <summary>Runs the transcript, which needs only the size of each claim.</summary>
    public static Reply[] Receive(VerifierChannel channel, (int Length, int Images)[] claims)
    {
        var masks = channel.ReceivePoints("zkeq t", claims.Sum(claim => 1 + claim.Images));
        var e = channel.Challenge("zkeq e");
        var (replies, next) = (new List<Reply>(), 0);
        foreach (var (length, images) in claims)
        {
            var z = OpenedVector.Receive(channel, "zkeq z", length);
            Fr[] blindings = [.. Enumerable.Range(0, images).Select(_ => channel.ReceiveScalar("zkeq w"))];
            replies.Add(new Reply(masks[next..(next + 1 + images)], e, z, blindings));
            next += 1 + images;
        }

        return [.. replies];
    }

    public static void Check(Equations equations, Preimage<Committed>[] claims, Reply[] replies)
    {
        for (var i = 0; i < claims.Length; i++)
        {
            var ((x, images), (masks, e, z, blindings)) = (claims[i], replies[i]);
            equations.RequireReply(OpeningCheck, z, masks[0], e, x);
            for (var j = 0; j < images.Length; j++)
            {
                equations.RequireReply(ImageCheck, new OpenedVector(images[j].A(z.Values), blindings[j]), masks[1 + j], e, images[j].Y);
            }
        }
    }

    /// <summary>The messages of one instance. The vector's mask comes first, then one for each image.</summary>
    internal sealed record Reply(G1Affine[] Masks, Fr E, OpenedVector Z, Fr[] Blindings);
}
