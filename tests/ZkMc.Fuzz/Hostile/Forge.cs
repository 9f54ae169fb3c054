using ZkMc.Arguments;
using ZkMc.Crypto;
using ZkMc.Language;
using ZkMc.Logic;
using ZkMc.Schemes;
using ZkMc.Schemes.Explicit;
using ZkMc.Schemes.Folding;
using ZkMc.Schemes.Symbolic;

namespace ZkMc.Fuzz.Hostile;

/// <summary>Turns a recipe into a proof file that matches one small spec, and that no verifier may accept.</summary>
/// <param name="setup">For <c>folding</c>.</param>
internal sealed class Forge(Setup setup)
{
    private static readonly LoadResult Loaded = Loader.FromText("observe: {ok: bool}\nproperties: {safe: G ok}", "init: ok");

    /// <summary>A verifier of <c>explicit</c> reads only the head of its setup, so this one can claim the largest size.</summary>
    private readonly Setup largest = Setup.Written(setup.Path, setup.Head with { Size = SetupHead.MaxSize });

    public VerifyRequest Request(SchemeKind scheme) =>
        new(Loaded.Statement with { Scheme = scheme }) { Setup = scheme == SchemeKind.Explicit ? largest : setup };

    /// <exception cref="InputException">The recipe is past a limit of the format.</exception>
    /// <exception cref="RejectedException">Likewise.</exception>
    public byte[] Make(Recipe recipe) => recipe.Scheme switch
    {
        SchemeKind.Sealed => recipe.Machine.Make(Loaded.Statement),
        SchemeKind.Explicit => WithSeal(recipe),
        _ when recipe.Signed => Signed(recipe),
        SchemeKind.Symbolic => SymbolicZeros(recipe),
        _ => FoldingZeros(recipe),
    };

    private static byte[] Points(long count) => Repeat(G1Affine.Identity.ToBytes(), count);

    private static byte[] Scalars(long count) => Repeat(new byte[Fr.Size], count);

    private static byte[] Repeat(byte[] item, long count) => count * item.Length <= FileLimits.ClaimBytes
        ? [.. Enumerable.Repeat(item, (int)count).SelectMany(bytes => bytes)]
        : throw RejectedException.PastLimit("a forged part", FileLimits.ClaimBytes);

    private static byte[] Numbers(params long[] numbers)
    {
        var writer = new ByteWriter();
        Array.ForEach(numbers, writer.Number);
        return writer.ToArray();
    }

    private static Header HeaderOf(Recipe recipe, Digest? digest, byte[] shape) =>
        new(recipe.Scheme, digest, DeadlockMode.Stutter, Loaded.Statement.Observed, recipe.Variables, shape);

    /// <summary>The first property gets the recipe's certificate, and the other an empty one.</summary>
    private static byte[] Preamble(Recipe recipe, Header header, byte[] body, Func<Certificate, Property, byte[]> encode)
    {
        var claims = Loaded.Statement.Properties.OrderBy(property => property.Name, StringComparer.Ordinal).Select((property, p) =>
            new Claim(property.Name, PropertyDigest.Of(property), encode(p == 0 ? recipe.Certificate() : new(1, []), property)));
        return ProofFile.EncodePreamble(CommitmentFile.Create(header, body), [], [.. claims]);
    }

    private static byte[] SymbolicZeros(Recipe recipe)
    {
        var header = HeaderOf(recipe, null, Numbers(recipe.Commands, 1, 32));
        var (model, witness) = (SymbolicShape.Of(header).ModelLayout, new TableLayout(32, recipe.Commands, 0));
        var preamble = Preamble(recipe, header, Points(model.Rows), (certificate, p) =>
            new SymbolicClaim(certificate, new(0, 0)).Encode(p));
        return [.. preamble, 32, .. Points(witness.Rows), .. Table(witness, values: 2), .. Table(model, values: 1)];

        static byte[] Table(TableLayout layout, int values) =>
            [.. Points((3 * layout.IndexBits) + values + 2), .. Scalars(3), .. Points(7), .. Scalars((layout.Columns / 8) + 1)];
    }

    private byte[] FoldingZeros(Recipe recipe)
    {
        var header = HeaderOf(recipe, setup.Digest, Numbers(32, recipe.Commands, 1, Math.Max(1, recipe.Commands / 32), 1));
        var (shape, element) = (FoldingShape.Of(header), Pedersen.SecondTier(G1Affine.Generator).ToBytes());
        byte[] body = [.. shape.Families.SelectMany(family => Repeat(element, family.Commands).Concat(Points(family.Commands)))];
        var preamble = Preamble(recipe, header, body, (certificate, p) =>
            new FoldingClaim(certificate, new(shape.Initial, 0, 1, 32, 1), new(shape.Steps, 0, 1, 32, 1)).Encode(p));
        return [.. preamble, .. shape.Families.SelectMany(RangeProof)];

        static byte[] RangeProof(FamilyShape family)
        {
            var aggregates = new Aggregates(family.Entries, family.Bits);
            return
            [
                .. Points(family.Entries + 3), .. Scalars(family.MatrixLength + 1), .. Points(4 * aggregates.Count),
                .. Scalars(2 * aggregates.Count), .. Points(2 * aggregates.Rounds * aggregates.Count), .. Scalars(3 * aggregates.Count),
            ];
        }
    }

    /// <summary>An honest proof, made after the first certificate was swapped.</summary>
    private byte[] Signed(Recipe recipe)
    {
        var statement = Request(recipe.Scheme).Statement with { Shape = new ShapeFloor(Hidden: recipe.Variables) };
        var system = SystemCompiler.Compile(Loaded.Model);
        var evidence = statement.Properties.Select(property =>
        {
            var holds = property.IsRanges ? Variable.Box(system.Variables) : Polyhedron.Of(Form.Variable(0) - 1);
            var honest = CertificateExpander.Complete(new Certificate(1, [new([new(holds, [Form.Zero])], []), new([], [])]));
            var found = Certification.Check(system, PropertyCompiler.Compile(property, statement), honest).Evidence!;
            return PropertyEvidence.Of(property.IsRanges ? found with { Certificate = recipe.Certificate() } : found);
        });
        var commitment = Proofs.Commit(new CommitRequest(statement, null, system, setup), BlindingKey.New());
        return Proofs.Prove(commitment, new ProveRequest([.. evidence]));
    }

    /// <summary>The first hidden variables have two values each, and the others one.</summary>
    private byte[] WithSeal(Recipe recipe)
    {
        var (shape, least) = (new ByteWriter(), BigInteger.One << recipe.ConstantBits);
        for (var v = 1; v <= recipe.Variables; v++)
        {
            shape.Integer(least);
            shape.Integer(2L << Math.Min(v, 32) <= recipe.Commands ? least + 1 : least);
        }

        byte[] body = [.. Points(2), .. G1Affine.Generator.ToBytes()];
        var header = HeaderOf(recipe, largest.Digest, shape.ToArray());
        var channel = new ProverChannel(
            Preamble(recipe, header, body, (certificate, p) => new ExplicitClaim(Total(certificate), null, 0, 0).Encode(p)));
        channel.Challenge("alpha");
        channel.Send("Q", G1Affine.Generator);
        channel.Challenge("z");
        channel.Send("W", G1Affine.Generator);
        Seal.Prove(channel, recipe.Signed ? Fr.One : Fr.Zero);
        return channel.ToArray();

        static Certificate Total(Certificate certificate) => certificate with
        {
            States = [.. certificate.States.Select(state => state with { Infinite = [.. state.Infinite, new(Polyhedron.Everything, [])] })],
        };
    }
}
