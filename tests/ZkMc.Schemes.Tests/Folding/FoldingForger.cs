using ZkMc.Logic;
using ZkMc.Schemes.Folding;
using ZkMc.Schemes.Tests.Symbolic;

namespace ZkMc.Schemes.Tests.Folding;

/// <summary>The real prover with none of its refusals, and free to say anything in the clear. As it stands it is honest.</summary>
internal sealed record FoldingForger(Project Project)
{
    /// <summary>Replaces the header's shape: the width, then commands and rows of each family.</summary>
    public long[] Shape { get; init; }

    public int WitnessBits { get; init; } = 32;

    public Func<byte[], byte[]> ChangeBody { get; init; } = body => body;

    public static byte[] Numbers(params long[] numbers)
    {
        var writer = new ByteWriter();
        Array.ForEach(numbers, writer.Number);
        return writer.ToArray();
    }

    public Opening Opening()
    {
        var (statement, system) = (Project.Statement, Project.System);
        var shape = Shape is null ? FoldingShape.For(system, statement).Bytes : Numbers(Shape);
        var hidden = LinearEncoding.PaddedHidden(system, statement.Shape);
        var header = new Header(SchemeKind.Folding, Rig.Setup.Digest, statement.Deadlock, statement.Observed, hidden, shape);
        return new Opening(header, LinearEncoding.Encode(system), new Seed(new byte[Seed.Size]));
    }

    public Verification Verify() => Project.VerifyFolded(Prove());

    public byte[] Prove()
    {
        var opening = Opening();
        var (shape, prover) = (FoldingShape.Of(opening.Header), new FoldingProver(opening, Rig.Setup, Job.Silent));
        var evidence = Project.Evidence.OrderBy(entry => entry.Property.Property.Name, StringComparer.Ordinal).ToArray();
        TableShape Table(FamilyShape family, ImmutableArray<Forbidden> forbidden) =>
            TableShape.For(family, forbidden, WitnessBits, batch: 4);

        var claims = Array.ConvertAll(evidence, entry =>
            new FoldingClaim(entry.Certificate, Table(shape.Initial, entry.Forbidden.Initial), Table(shape.Steps, entry.Forbidden.Steps)));
        var clear = claims.Zip(
            evidence.Select(entry => entry.Property.Property), (claim, p) => new Claim(p.Name, PropertyDigest.Of(p), claim.Encode(p)));
        var commitment = CommitmentFile.Create(opening.Header, ChangeBody(prover.Body.ToArray()));
        var channel = new ProverChannel(ProofFile.EncodePreamble(commitment, [], [.. clear]));
        prover.Prove(channel, new ProofPlan(shape, claims), claims, evidence, Job.Silent);
        return channel.ToArray();
    }
}
