using ZkMc.Arguments;
using ZkMc.Circuits;
using ZkMc.Crypto;
using ZkMc.Logic;
using ZkMc.Schemes;
using ZkMc.Schemes.Sealed;

namespace ZkMc.Fuzz.Hostile;

/// <summary>The logarithms of the six sizes of a sealed proof, which are all that its cost depends on.</summary>
internal sealed record MachineRecipe(int Hidden = 4, int Choices = 3, int Machine = 10, int Rank = 2, int Certificate = 10, int Rows = 14)
{
    public static MachineRecipe Largest { get; } = new(14, 12, 18, 8, 22, 24);

    public MachineRecipe Mutate(Random random) => random.Next(6) switch
    {
        0 => this with { Hidden = random.Next(4, Largest.Hidden + 1) },
        1 => this with { Choices = random.Next(3, Largest.Choices + 1) },
        2 => this with { Machine = random.Next(10, Largest.Machine + 1) },
        3 => this with { Rank = random.Next(2, Largest.Rank + 1) },
        4 => this with { Certificate = random.Next(10, Largest.Certificate + 1) },
        _ => this with { Rows = random.Next(14, Largest.Rows + 1) },
    };

    /// <summary>A well-formed proof, which only the verifier's last equation refuses.</summary>
    public byte[] Make(Statement statement)
    {
        var machine = new MachineShape(new MachinePorts(statement.Observed, 1 << Hidden, 1 << Choices), 1 << Machine);
        var properties = SealedClaims.Sorted(statement.Properties);
        var layout = new SealedLayout(machine, new(1 << Rank, 1 << Certificate, 1 << Rows), SealedClaims.Of(properties), null);
        var header = new Header(SchemeKind.Sealed, null, DeadlockMode.Stutter, statement.Observed, 1 << Hidden, machine.Encode());
        var body = new byte[machine.Sheets.PedersenRows * G1Affine.CompressedSize];
        G1Encoding.WriteCompressed(Points(machine.Sheets.PedersenRows), body);
        var claims = properties.Select(property => new Claim(property.Name, PropertyDigest.Of(property), SealedClaims.KindOf(property)));

        var channel = new ProverChannel(ProofFile.EncodePreamble(CommitmentFile.Create(header, body), [], [.. claims]));
        channel.SendBytes("", [.. layout.Shape.Encode(), .. layout.FrameRows.Digest()]);
        channel.Send("", Points(layout.RowSheets.Concat(layout.ValueSheets).Sum(sheet => sheet.Rows)));
        var (rows, _) = new TableArgument(new Babbler(channel), new SealedRules(layout, 2, 3, 5).Tables, witness: null).Run();
        var bits = rows.Max(claim => claim.Sheet.WidthBits);
        channel.Send("", Points((2 * bits) + (2 * (bits - TableVerifier.ReplyBits)) + 1));
        channel.Send("", Scalars((1 << TableVerifier.ReplyBits) + 1));
        return channel.ToArray();
    }

    private static G1Affine[] Points(int count) => [.. Enumerable.Repeat(G1Affine.Generator, count)];

    private static Fr[] Scalars(int count) => FrVector.Powers(7, count);

    /// <summary>Sends something of the right kind for each message.</summary>
    private sealed class Babbler(ProverChannel channel) : Exchange(channel)
    {
        private readonly ProverChannel channel = channel;

        public override Hidden Leaf(Func<Fr> value) => Ledger.Leaf();

        protected override Fr[] Tell(string label, int count, Func<Fr[]> values)
        {
            channel.Send(label, Scalars(count));
            return Scalars(count);
        }

        protected override void CommitToPads(Sheet row) => channel.Send("", Points(1));
    }
}
