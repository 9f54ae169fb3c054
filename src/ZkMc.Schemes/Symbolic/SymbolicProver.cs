namespace ZkMc.Schemes.Symbolic;

/// <summary>
/// What the proof about the witness table leaves to be shown about the model table: that under these weights it has this sum.
/// </summary>
internal sealed record ModelClaim(TableWeights Weights, Opened Sum);

/// <summary>The prover of docs/internals/symbolic-scheme.md, for one committed model table.</summary>
internal sealed record SymbolicProver(SymbolicShape Shape, CommittedTable Model) : ICommitted
{
    private const string Stage = "Proving";

    public ReadOnlyMemory<byte> Body
    {
        get
        {
            var bytes = new byte[Model.Rows.Length * G1Affine.CompressedSize];
            G1Encoding.WriteCompressed(Model.Rows, bytes);
            return bytes;
        }
    }

    public void Prove(CommitRequest source, ProveRequest request, Func<IReadOnlyList<byte[]>, ProverChannel> begin)
    {
        var (system, job) = (source.System!, request.Job);
        ImmutableArray<Evidence> properties = [.. request.Properties.Select(entry => entry.Evidence!)];
        var (claims, layout) = Plan(properties, source.Statement);
        var channel = begin([.. claims.Select((claim, p) => claim.Encode(properties[p].Property.Property))]);

        var steps = 1 + layout.IndexBits + Model.Layout.IndexBits + 1;
        job.Report(Stage, 0, steps);
        var witness = CommittedTable.OfBits(layout, WitnessCells.Of(system, properties, Shape, layout), Fr.Random(layout.Rows));
        var families = properties.Select(evidence => evidence.Forbidden);
        var claim = ProveWitness(channel, witness, families, system.Variables.Length, round => job.Report(Stage, 1 + round, steps));
        ProveModel(channel, claim, round => job.Report(Stage, 1 + layout.IndexBits + round, steps));
        job.Report(Stage, steps, steps);
    }

    /// <summary>All that is public about the witness table.</summary>
    /// <exception cref="InputException">It is past a limit.</exception>
    public (ImmutableArray<SymbolicClaim> Claims, TableLayout Layout) Plan(ImmutableArray<Evidence> properties, Statement statement)
    {
        LinearClaims.RequireWithinLimits(properties, statement);
        var digits = statement.Shape.Bits;
        foreach (var evidence in properties)
        {
            digits = Math.Max(digits, WitnessCells.Digits(evidence));
        }

        ImmutableArray<SymbolicClaim> claims =
            [.. properties.Select(e => new SymbolicClaim(e.Certificate, ForbiddenSize.Of(e.Forbidden)))];
        var at = new SourceSpan(statement.File);
        return (claims, FileLimits.ReadBack(() => Shape.WitnessLayout(Radix.WidthFor(digits), claims), "a proof of this size", at));
    }

    /// <summary>Commits to the multipliers, and shows that they satisfy the combined Farkas equation.</summary>
    public ModelClaim ProveWitness(
        ProverChannel channel, CommittedTable witness, IEnumerable<ForbiddenFamilies> properties, int variables, Action<int> onRound)
    {
        var layout = witness.Layout;
        channel.SendBytes("witness bits", [(byte)layout.Digits]);
        channel.Send("witness rows", witness.Rows);

        var combination = new Combination(channel, Shape);
        var weights = new TableWeights(layout.Slots, Radix.Unsigned.Weights(layout.Digits), ModelCells.Weigh(Model, Shape, combination));
        var forbidden = 0L;
        foreach (var families in properties)
        {
            forbidden += families.Initial.Length + families.Steps.Length;
            combination.AddWitnessSlots(weights, families, variables);
        }

        var sum = Opened.Public(combination.Sum(forbidden));
        var (point, weight) = TableProof.Prove(channel, witness, weights, secretWeights: true, sum, onRound);

        var lines = new LineSums(Shape.Lines + 1, layout.SlotPart(point));
        weights.CopyTo(lines);
        var commands = combination.CommandsAt(layout, point);
        var modelWeights = new TableWeights(Model.Layout.Slots, Radix.Signed.Weights(Shape.Bits), commands);
        combination.AddModelSlots(modelWeights, lines.Sums);
        return new ModelClaim(modelWeights, weight - Opened.Public(lines.Sums[combination.PublicLine] * FrVector.Sum(commands)));
    }

    /// <summary>Shows that the secret forms in that equation are the committed ones.</summary>
    public void ProveModel(ProverChannel channel, ModelClaim claim, Action<int> onRound) =>
        TableProof.Prove(channel, Model, claim.Weights, secretWeights: false, claim.Sum, onRound);
}
