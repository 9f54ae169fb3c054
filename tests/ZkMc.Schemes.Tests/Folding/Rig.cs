using ZkMc.Crypto;
using ZkMc.Logic;
using ZkMc.Schemes.Folding;
using ZkMc.Schemes.Tests.Setups;
using ZkMc.Schemes.Tests.Symbolic;

namespace ZkMc.Schemes.Tests.Folding;

/// <summary>A setup with known secrets, and the two ends of a proof.</summary>
internal static class Rig
{
    public static Setup Setup { get; } = InMemory(256);

    public static Pedersen Sp { get; } = Pedersen.ForProver(Setup, Setup.Size, 1 << 12, Job.Silent);

    /// <summary>A setup keeps the powers that it has read, so its file can go.</summary>
    public static Setup InMemory(int size)
    {
        using var forge = new SetupForge();
        var setup = forge.Honest(size);
        setup.EnsureChecked();
        setup.G1Powers(size);
        return setup;
    }

    public static OpenedVector Vector(params Fr[] values) => new(values, Fr.Random());

    public static G1Affine Point(OpenedVector vector) => Sp.Commit([vector], Meter.Silent)[0];

    public static Committed InG1(OpenedVector vector) => Committed.InG1(Point(vector), vector.Length);

    public static Committed InGt(OpenedVector matrix) => Committed.InGt(new(Pedersen.SecondTier(Point(matrix))), matrix.Length);

    /// <summary>Runs a prover and then a verifier, with the whole of the prover's messages and nothing else.</summary>
    public static Outcome Run(Action<ProverChannel> prove, Action<VerifierChannel, Equations> verify)
    {
        var prover = new ProverChannel([]);
        prove(prover);
        var (messages, equations) = (prover.ToArray(), new Equations(Sp));
        var verifier = new VerifierChannel([], messages);
        verify(verifier, equations);
        verifier.End();
        try
        {
            equations.Decide();
            return new Outcome(messages, null);
        }
        catch (RejectedException rejection)
        {
            return new Outcome(messages, rejection.Message);
        }
    }

    public static Project Folded(this Project project) =>
        project with { Statement = project.Statement with { Scheme = SchemeKind.Folding } };

    public static Commitment CommitFolded(this Project project, Setup setup = null) =>
        Proofs.Commit(project.Source with { Setup = setup ?? Setup }, Project.Key);

    public static byte[] ProveFolded(this Project project, int? batch = null) =>
        Proofs.Prove(project.CommitFolded(), project.Request() with { Batch = batch });

    public static Verification VerifyFolded(this Project project, byte[] proof, Setup setup = null) =>
        Proofs.Verify(proof, new VerifyRequest(project.Statement) { Setup = setup ?? Setup });

    public static void FailsOnly(this Verification verification, params string[] checks) =>
        new Outcome([], verification.Rejection?.Message).FailsOnly(checks);

    /// <summary>Any 16 bytes in a row that both have: a third of a point, or half of a scalar.</summary>
    public static bool ShareAStretch(ReadOnlyMemory<byte> first, ReadOnlyMemory<byte> second) =>
        Stretches(first).Intersect(Stretches(second)).Any();

    private static IEnumerable<Guid> Stretches(ReadOnlyMemory<byte> bytes) =>
        Enumerable.Range(0, bytes.Length - 15).Select(at => new Guid(bytes.Span.Slice(at, 16)));
}

internal sealed record Outcome(byte[] Messages, string Rejection)
{
    public void Passes() => Assert.IsNull(Rejection, Rejection);

    /// <summary>Every other equation holds, so without these checks the proof would pass.</summary>
    public void FailsOnly(params string[] checks) =>
        Assert.AreEqual(RejectedException.Invalid(string.Join(" as well as ", checks.Order(StringComparer.Ordinal))).Message, Rejection);
}
