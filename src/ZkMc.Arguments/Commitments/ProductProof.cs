namespace ZkMc.Arguments;

/// <summary>Shows that X holds some x, and that Z = x·Y + s·H for a known s (docs/internals/symbolic-scheme.md, "Product proof").</summary>
/// <param name="FirstPoint">The number of K1 among the proof's points; K2 follows it.</param>
/// <param name="E">The challenge.</param>
/// <param name="Replies">For x, for X's blind and for s.</param>
internal sealed record ProductProof(int FirstPoint, Fr E, Fr[] Replies)
{
    public static void Prove(ProverChannel channel, Opened x, Opened y, Opened z)
    {
        var (mask, blind) = (Opened.Hidden(Fr.Random()), Fr.Random());
        Opened.Send(channel, "product masks", mask, (mask.Value * y) + new Opened(Fr.Zero, blind));
        var e = channel.Challenge("product challenge");
        var reply = mask + (e * x);
        channel.Send("product replies", [reply.Value, reply.Blind, blind + (e * (z.Blind - (x.Value * y.Blind)))]);
    }

    public static ProductProof Read(VerifierChannel channel, PendingPoints points) => new(
        points.Receive(channel, "product masks", 2), channel.Challenge("product challenge"), channel.ReceiveScalars("product replies", 3));

    /// <summary>The reply is for the value in X.</summary>
    public bool OpensFactor(G1Affine[] points, G1Affine x) =>
        Msm.Sum([Generators.U, Generators.H, x], [Replies[0], Replies[1], -E]) == points[FirstPoint];

    /// <summary>The same reply leads from Y to Z.</summary>
    public bool GivesProduct(G1Affine[] points, G1 y, G1 z) =>
        Msm.Sum([Generators.H, .. G1.Normalize([y, z])], [Replies[2], Replies[0], -E]) == points[FirstPoint + 1];
}
