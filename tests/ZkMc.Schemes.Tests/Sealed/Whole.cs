using ZkMc.Circuits;
using ZkMc.Schemes.Sealed;
using ZkMc.Schemes.Tests.Symbolic;

namespace ZkMc.Schemes.Tests.Sealed;

/// <summary>One honest proof file at the floors, for all tests that need such a one.</summary>
internal static class Whole
{
    public static Example Counter { get; } = new(Example.InRangeAndRuns, Example.Count, isSmall: false);

    public static byte[] Proof { get; } = Counter.Prove();

    public static ProofFile File { get; } = ProofFile.Read(Proof);

    public static MachineShape Machine { get; } = MachineShape.Read(File.Header);

    public static ProofShape Shape { get; } = ProofShape.Read(File.Messages.Span);

    public static Simulator Simulated { get; } = Simulator.Run(Counter.Statement, File.Header, Shape);

    public static byte[] Encode(ProofFile file) =>
        [.. ProofFile.EncodePreamble(file.Commitment, file.Subjects, file.Claims), .. file.Messages.Span];

    public static byte[] With(Header header) =>
        Encode(File with { Commitment = CommitmentFile.Create(header, File.Commitment.Body.Span) });

    public static Header HeaderOf(MachinePorts ports, int rows) =>
        File.Header with { HiddenCount = ports.Hidden, Shape = new MachineShape(ports, rows).Encode() };

    /// <summary>A proof that is made for this preamble, and is honest in all else.</summary>
    public static byte[] ProveAs(ProofFile file)
    {
        var prover = (SealedProver)Proofs.Commit(Counter.Source, Project.Key).Secrets;
        var layout = new SealedLayout(Machine, Shape, Counter.Claims, null);
        var channel = new ProverChannel(ProofFile.EncodePreamble(file.Commitment, file.Subjects, file.Claims));
        prover.Prove(channel, layout, DerivationRows.Write(layout, Counter.Circuit, Counter.Derivation), Project.Key, Job.Silent);
        return channel.ToArray();
    }
}
