namespace ZkMc.Schemes.Explicit;

/// <summary>
/// The explicit-state scheme of "Zero-Knowledge Model Checking" (Berrang, Giacobbe, Swales and Yang): docs/internals/explicit-scheme.md.
/// </summary>
internal sealed class ExplicitScheme : IScheme
{
    public EvidenceKind Needs => EvidenceKind.States;

    public bool NeedsSetup => true;

    /// <summary>The number of G1 powers that the model needs.</summary>
    /// <exception cref="InputException">A variable is unbounded, or there are too many states.</exception>
    public static int SetupSizeFor(Model model) => StateSpace.Of(model).SetupSize;

    /// <summary>Opens the prover's setup. It lists no state and reads no power, so its errors come at once.</summary>
    /// <exception cref="InputException">The model is too large, or the setup is missing, damaged or too small.</exception>
    public static Setup OpenSetup(string? path, Statement statement, Model model, string? recordFolder)
    {
        var space = StateSpace.Of(model);
        return Setup.OpenFor(path, space.SetupSize, Subject(space), new SourceSpan(statement.File), recordFolder);
    }

    public int? SetupSizeFor(CommitRequest request) => SetupSizeFor(request.Model!);

    public ISetup OpenSetup(string? path, CommitRequest request, string? recordFolder) =>
        OpenSetup(path, request.Statement, request.Model!, recordFolder);

    /// <summary>A proof shows knowledge of its seal's key only, which is less than knowledge of the system.</summary>
    public Promise PromiseFor(Statement statement) => Promise.OfSystem(statement) with
    {
        Shown = "Every infinite run of the system with this commitment satisfies each property in this spec. "
            + "The proof is sealed with a key that is part of the commitment; it does not show that its maker knows the system.",
    };

    public EncodedSystem Encode(CommitRequest request, Job job)
    {
        var model = request.Model!;
        Fitting(request.Setup, StateSpace.Of(model));
        var enumerated = new EnumeratedModel(model, job);

        // Dropping such a step would commit to a better system than the model, and `audit` would then say that the two agree.
        return !request.Statement.IsSelfContained && enumerated.FindEscape() is { } escape
            ? throw new InputException(escape)
            : new EncodedSystem(
                model.Variables.Length - model.ObservedCount, enumerated.Space.EncodeShape(model.ObservedCount), enumerated.Graph.Encode());
    }

    public OpenedSystem Decode(Opening opening)
    {
        var space = StateSpace.Of(opening.Header);
        var (initial, steps) = Graph.Decode(opening.System, space.Count);
        return new OpenedGraph(
            space.Variables, space.States, [.. initial.Indices()], [.. steps.Indices().Select(pair => Math.DivRem(pair, space.Count))]);
    }

    public ICommitted Commit(Opening opening, ISetup? setup, Job job)
    {
        var space = StateSpace.Of(opening.Header);
        var powers = Fitting(setup, space);
        var system = Graph.Decode(opening.System, space.Count);
        powers.EnsureChecked(job);
        return new ExplicitCommitment(system, opening.Seed, powers, job);
    }

    public CommitmentDescription Describe(CommitmentFile commitment)
    {
        var space = StateSpace.Of(commitment.Header);
        PointsOf(commitment);
        ImmutableArray<Fact> shape = [
            new("states", "states", space.Count),
            new("pairs", "pairs of states", space.PairCount),
            new("setupSize", "setup powers needed", space.SetupSize),
        ];
        return commitment.Describe(shape, space.Variables);
    }

    public ImmutableArray<PropertyDescription> Describe(ProofFile proof)
    {
        var space = StateSpace.Of(proof.Header);
        ExplicitClaim[] claims = [.. proof.Claims.Select(claim => ExplicitClaim.Decode(claim.Data, space))];
        var text = new TableText(space, claims.Count(claim => claim.Table is not null), proof.Size);
        return [.. claims.Select((claim, p) => claim.Describe(proof.Claims[p].Name, space, text))];
    }

    public ImmutableArray<Diagnostic> Verify(
        VerifierChannel channel, ProofFile proof, ImmutableArray<Property> properties, VerifyRequest request)
    {
        var (space, setup) = (StateSpace.Of(proof.Header), (Setup)request.Setup!);

        // The auditor's choice of setup thereby bounds the work that a proof can ask for.
        if (space.SetupSize > setup.Size)
        {
            throw new RejectedException(SchemeCodes.PastLimit, Text.Invariant(
                $"The proof declares {space.Count:N0} states, which take {space.SetupSize:N0} powers, but its setup has {setup.Size:N0}."));
        }

        var points = VerifierChannel.DecodePoints(PointsOf(proof.Commitment).Span);
        ExplicitClaim[] claims = [.. proof.Claims.Select(claim => ExplicitClaim.Decode(claim.Data, space))];
        var messages = VanishingProof.Receive(channel);
        Seal.Verify(channel, points[2]);
        channel.End();
        VanishingProof.Verify(messages, setup.Tau2, points[0], points[1], BadSets(claims, properties, space, request));
        return [];
    }

    private static ReadOnlyMemory<byte> PointsOf(CommitmentFile commitment) =>
        commitment.BodyOf(ExplicitCommitment.BodySize, "three group elements");

    private static Graph BadSets(ExplicitClaim[] claims, ImmutableArray<Property> properties, StateSpace space, VerifyRequest request)
    {
        var (all, budget) = (Graph.Empty(space.Count), Limits.ProofBudget(request.Statement));
        foreach (var (claim, property) in claims.Zip(properties))
        {
            var bad = BadSets(claim, property, space, request.Job, budget);
            RequireCount(claim.BadInitial, bad.Initial.Count);
            RequireCount(claim.BadSteps, bad.Steps.Count);
            all.UnionWith(bad);
        }

        var total = all.Steps.Count;
        Array.ForEach(claims, claim => RequireCount(claim.BadStepsOfAll, total));
        return all;
    }

    private static Graph BadSets(ExplicitClaim claim, Property property, StateSpace space, Job job, WorkBudget budget)
    {
        try
        {
            var enumerated = new EnumeratedProperty(property, space, job.Cancellation);
            var (table, flaw) = claim.Certificate is null ? (claim.Table, null) : enumerated.Evaluate(claim.Certificate, budget);
            return (flaw ?? enumerated.FindFlaw(table!)) is { } found
                ? throw new RejectedException(
                    SchemeCodes.BadCertificate, $"The proof's certificate of '{property.Name}' is flawed. {found.Message}", property.At)
                : enumerated.BadSets(table!);
        }
        catch (InputException limit)
        {
            throw new RejectedException(SchemeCodes.PastLimit, $"The proof is past a limit. {limit.Message}", property.At);
        }
    }

    private static void RequireCount(int stated, int actual)
    {
        if (stated != actual)
        {
            throw RejectedException.Invalid("the count of what its certificates rule out");
        }
    }

    private static Setup Fitting(ISetup? setup, StateSpace space) => ((Setup)setup!).Require(space.SetupSize, Subject(space));

    private static string Subject(StateSpace space) => $"A model of {Text.Count(space.Count, "state")}";
}
