using ZkMc.Crypto;
using ZkMc.Logic;
using ZkMc.Schemes.Sealed;

namespace ZkMc.Schemes.Tests.Sealed;

/// <summary>
/// Writes a proof from public data alone (docs/internals/table-argument.md, "Why it is zero-knowledge"). Every point and scalar is random,
/// but for the opening's mask, which it solves for with a last challenge of its own choice.
/// </summary>
internal sealed class Simulator : Exchange
{
    private readonly ProverChannel channel;
    private readonly Dictionary<Sheet, G1Affine[]> rows = [];

    private Simulator(ProverChannel channel)
        : base(channel) => this.channel = channel;

    public Fr LastChallenge { get; } = Fr.Random();

    /// <summary>Where each point and scalar lies, those of the commitment first.</summary>
    public List<Range> Fields { get; } = [];

    public byte[] Proof => channel.ToArray();

    public static Simulator Run(Statement statement, Header header, ProofShape shape)
    {
        var (machine, properties) = (MachineShape.Read(header), SealedClaims.Sorted(statement.Properties));
        var layout = new SealedLayout(machine, shape, SealedClaims.Of(properties), null);
        var committed = Points(machine.Sheets.PedersenRows);
        byte[] body = [.. committed.SelectMany(point => point.ToBytes())];
        var claims = properties.Select(property => new Claim(property.Name, PropertyDigest.Of(property), SealedClaims.KindOf(property)));
        var preamble = ProofFile.EncodePreamble(CommitmentFile.Create(header, body), [], [.. claims]);

        var simulator = new Simulator(new ProverChannel(preamble));
        simulator.Note(preamble.AsSpan().IndexOf(body), committed.Length, G1Affine.CompressedSize);
        simulator.rows[layout.Machine.Gates] = committed[..layout.Machine.Gates.Rows];
        simulator.rows[layout.Machine.Terms] = committed[layout.Machine.Gates.Rows..];
        simulator.Run(layout);
        return simulator;
    }

    public override Hidden Leaf(Func<Fr> value) => Ledger.Leaf();

    protected override Fr[] Tell(string label, int count, Func<Fr[]> values) => Send(label, Fr.Random(count));

    protected override void CommitToPads(Sheet row) => Commit("pads", row);

    private static G1Affine[] Points(int count)
    {
        var points = new G1Affine[count];
        Opened.H.Multiply(Fr.Random(count), points);
        return points;
    }

    private void Run(SealedLayout layout)
    {
        channel.SendBytes("shape", layout.Shape.Encode());
        channel.SendBytes("frame", layout.FrameRows.Digest());
        Commit("rows", layout.RowSheets);
        var (rho, omega) = (channel.Challenge("rho"), channel.Challenge("omega"));
        Commit("values", layout.ValueSheets);
        var (claims, total) = new TableArgument(this, new SealedRules(layout, rho, omega, channel.Challenge("eta")).Tables, null).Run();

        var (point, value) = (new Fr[claims.Max(claim => claim.Sheet.WidthBits)], total * Generators.U);
        for (var j = point.Length - 1; j >= 0; j--)
        {
            var (c, x) = (Send("round", Points(2)), point[j] = channel.Challenge("x"));
            value = (x * value) + ((1 - (2 * x)) * c[0]) + (((x * x) - x) * c[1]);
        }

        var eq = Multilinear.EqTable(point);
        var vectors = claims.Select(claim =>
            FrVector.InnerProduct(claim.OfPlaces, eq.AsSpan(0, claim.OfPlaces.Length)) * Msm.Sum(rows[claim.Sheet], claim.OfRows));
        Open(vectors.Aggregate((a, b) => a + b), value, eq);
    }

    /// <summary>From the manual's text, and with none of the verifier's code.</summary>
    private void Open(G1 vector, G1 value, Fr[] eq)
    {
        var xi = channel.Challenge("xi");
        var (folded, factors) = (vector + (xi * value), Array.ConvertAll(eq, _ => Fr.One));
        const int length = 1 << TableVerifier.ReplyBits;
        for (var half = eq.Length / 2; half >= length; half /= 2)
        {
            var (cross, y) = (Send("cross terms", Points(2)), channel.Challenge("y"));
            folded = cross[0] + (y * (folded + (y * cross[1])));
            factors = [.. factors.Select((factor, x) => (x & half) == 0 ? y * factor : factor)];
        }

        var replies = Fr.Random(length + 1);
        Fr[] scalars = [.. factors.Select((factor, x) => factor * replies[x % length])];
        var blinded = new Opened(xi * FrVector.InnerProduct(scalars, eq), replies[^1]);
        var sum = Msm.Sum(Generators.G(eq.Length).Span, scalars) + blinded.Commit();
        Send("opening mask", [(sum - (LastChallenge * folded)).ToAffine()]);
        Send("opening replies", replies);
    }

    private void Commit(string label, params Sheet[] sheets) =>
        Array.ForEach(sheets, sheet => rows[sheet] = Send(label, Points(sheet.Rows)));

    private G1Affine[] Send(string label, G1Affine[] points)
    {
        Note(Proof.Length, points.Length, G1Affine.CompressedSize);
        channel.Send(label, points);
        return points;
    }

    private Fr[] Send(string label, Fr[] scalars)
    {
        Note(Proof.Length, scalars.Length, Fr.Size);
        channel.Send(label, scalars);
        return scalars;
    }

    private void Note(int start, int count, int size) =>
        Fields.AddRange(Enumerable.Range(0, count).Select(i => (start + (i * size))..(start + ((i + 1) * size))));
}
