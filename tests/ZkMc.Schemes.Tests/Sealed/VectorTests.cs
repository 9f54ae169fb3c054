using System.Globalization;
using ZkMc.Circuits;
using ZkMc.Crypto;
using ZkMc.Language;
using ZkMc.Logic;
using ZkMc.Schemes.Sealed;

namespace ZkMc.Schemes.Tests.Sealed;

/// <summary>
/// The values in docs/internals/sealed-scheme.md, "Test vectors", come from a second verifier that was written from the manual.
/// Ours must agree.
/// </summary>
[TestClass]
public sealed class VectorTests
{
    private static readonly Statement Spec = Loader.LoadStatement(Stored("zkmc.yaml")).Statement;
    private static readonly ImmutableArray<Property> Properties = SealedClaims.Sorted(Spec.Properties);
    private static readonly ProofFile Proof = ProofFile.Read(File.ReadAllBytes(Stored("zkproof")));

    [TestMethod]
    public void The_manual_lists_the_frame_the_layout_and_the_equation_of_the_stored_proof()
    {
        var (channel, claims) = (new Recorder(), SealedClaims.Of(Properties));
        var shape = ProofShape.Read(channel.ReceiveBytes("shape", ProofShape.Bytes).Span);
        var layout = new SealedLayout(MachineShape.Read(Proof.Header), shape, claims, null);
        var (gates, terms) = (Frame.Build(claims, layout.Wiring).Block.Gates, layout.FrameRows.Terms);

        // The verifier keeps its tables and σ to itself, so this repeats its steps up to them.
        var verifier = new TableVerifier(channel);
        channel.ReceiveBytes("frame", Digest.Size);
        verifier.Receive("rows", layout.RowSheets);
        var (rho, omega) = (channel.Challenge("rho"), channel.Challenge("omega"));
        verifier.Receive("values", layout.ValueSheets);
        var tables = new SealedRules(layout, rho, omega, channel.Challenge("eta")).Tables;
        var sigma = new TableArgument(verifier, tables, null).Run().Total;
        var fractions = new FractionLayout(tables, channel.Last["alpha"].Value, channel.Last["pole"].Value);

        AssertTable("Quantity",
        [
            $"A, S, T, N | {List(claims.FirstState, claims.FirstOfSome, claims.FirstStartOfSome, claims.StateCount)}",
            $"Free wires | {layout.Wiring.Free}",
            $"The frame's gates and terms, without spare ones | {List(gates.Length, gates.Sum(BlockRows.TermsOf))}",
            $"The frame's rows | {terms[0].Length}",
            $"Its first six terms | {string.Join(' ', Enumerable.Range(0, 6).Select(i => $"({List(terms.Select(c => Signed(c[i])))})"))}",
            $"Its digest | {Hex(layout.FrameRows.Digest())}",
            $"Each segment's first index | {List(layout.Segments.Select(segment => segment.FirstIndex))}",
            $"Each segment's first row in the table of gates | {List(layout.Segments.Select(segment => segment.Offset / 2))}",
            $"The wire ok | {layout.Ok}",
            $"Each table's fractions | {List(tables.Select(table => fractions.Fractions.Count(fraction => fraction.Table == table)))}",
            $"Layers | {fractions.Depth}",
            $"Multiplications | {(channel.Last["kappa"].Read - channel.Last["e"].Read) / Fr.Size}",
            $"σ | {Hex(sigma.ToBytes())}",
        ]);
    }

    [TestMethod]
    public void The_manual_lists_the_challenges_with_which_the_stored_proof_is_accepted()
    {
        var channel = new Recorder();
        Assert.IsTrue(SealedVerifier.Read(channel, Proof, Properties, Spec).Equation.Holds());
        AssertTable("Challenge", channel.Last.Select(draw => $"`{draw.Key}` | {draw.Value.Read} | {Hex(draw.Value.Value.ToBytes())}"));
    }

    private static void AssertTable(string heading, IEnumerable<string> rows)
    {
        var listed = File.ReadLines(Repo.PathOf("docs/internals/sealed-scheme.md")).SkipWhile(line => line != "## Test vectors")
            .SkipWhile(line => !line.StartsWith($"| {heading} |", StringComparison.Ordinal)).Skip(2)
            .TakeWhile(line => line.StartsWith('|'));
        Assert.AreEqual(string.Join('\n', rows.Select(row => $"| {row} |")), string.Join('\n', listed));
    }

    private static string Stored(string extension) => Repo.PathOf($"tests/ZkMc.Cli.Tests/Sealed/Stored/mixer.{extension}");

    private static string Hex(byte[] bytes) => $"`{Convert.ToHexStringLower(bytes)}`";

    private static string List(params IEnumerable<int> numbers) =>
        string.Join(", ", numbers.Select(number => number.ToString(CultureInfo.InvariantCulture).Replace('-', '−')));

    private static int Signed(Fr cell) => cell.ToBigInteger() <= int.MaxValue ? (int)cell.ToBigInteger() : -(int)(-cell).ToBigInteger();

    private sealed class Recorder() : VerifierChannel(Proof.Preamble.Span, Proof.Messages)
    {
        /// <summary>The last draw under each label, in the order of these draws, with the bytes of the file read before it.</summary>
        public OrderedDictionary<string, (int Read, Fr Value)> Last { get; } = [];

        public override Fr Challenge(string label)
        {
            var value = base.Challenge(label);
            Last.Remove(label);
            Last.Add(label, (Proof.Size - Remaining, value));
            return value;
        }
    }
}
