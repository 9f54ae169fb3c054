namespace ZkMc.Schemes.Explicit;

/// <summary>What the explicit scheme makes of one property.</summary>
/// <param name="Failure">
/// Why it cannot be proved: a wrong certificate (<see cref="LogicCodes.WrongCertificate"/>), or else the model violates it.
/// </param>
/// <param name="Claim">What a proof would say in the clear; null if the bad sets cannot be formed.</param>
/// <param name="Disclosure">A warning for the vendor, if a rank table says anything about the system.</param>
internal sealed record ExplicitVerdict(Diagnostic? Failure, ExplicitClaim? Claim = null, Diagnostic? Disclosure = null)
{
    /// <summary>The numbers that a rank table shows (<see cref="TableOutline"/>); null without one, or if the spec gives it.</summary>
    public Certificate? Outline { get; init; }

    public bool Holds => Failure is null;

    /// <summary>|B_init|.</summary>
    public int? BadInitial => Claim?.BadInitial;

    /// <summary>|B_step ∪ B_fair|.</summary>
    public int? BadSteps => Claim?.BadSteps;

    public bool UsesTable => Claim?.Table is not null;
}

/// <summary>The explicit scheme's work in the clear, which needs no setup. Properties may be checked on several threads at once.</summary>
internal sealed class ExplicitChecker
{
    private readonly EnumeratedModel model;
    private readonly Diagnostic? escape;
    private readonly Job job;
    private readonly Lock gate = new();

    /// <exception cref="InputException">A variable is unbounded, or the model is past a limit.</exception>
    public ExplicitChecker(Statement statement, Model model, Job? job = null)
    {
        this.job = job ?? Job.Silent;
        this.model = new EnumeratedModel(model, this.job);
        escape = statement.IsSelfContained ? null : this.model.FindEscape();
        Bad = Graph.Empty(StateCount);
    }

    /// <summary>Pays for the certificates as a verifier's budget would, if each is checked once.</summary>
    public WorkBudget? ProofBudget { get; init; }

    public int StateCount => model.Space.Count;

    /// <summary>The union of the bad sets of the properties that have held so far.</summary>
    public Graph Bad { get; }

    public int BadInitial => Bad.Initial.Count;

    public int BadSteps => Bad.Steps.Count;

    /// <summary>Checks the evidence's certificate against the model. Where it has none, this decides the property.</summary>
    /// <exception cref="InputException">The certificate or the product graph is past a limit.</exception>
    public ExplicitVerdict Check(PropertyEvidence evidence)
    {
        if (escape is not null)
        {
            return new ExplicitVerdict(escape);
        }

        var property = new EnumeratedProperty(evidence.Property, model.Space, job.Cancellation);
        var explainer = new RankExplainer(model, property, evidence);
        var (table, flaw, isFromSpec) = TableFor(evidence, property);
        if ((table is null ? flaw : property.FindFlaw(table)) is { } found)
        {
            return new ExplicitVerdict(explainer.Explain(found));
        }

        if (table is null)
        {
            return new ExplicitVerdict(Diagnostic.Error(
                ExplicitCodes.NoRankTable, evidence.Property.At, $"'{evidence.Property.Name}' is violated, so it has no rank table."));
        }

        var bad = property.BadSets(table);
        var claim = new ExplicitClaim(
            evidence.Certificate, evidence.Certificate is null ? table : null, bad.Initial.Count, bad.Steps.Count);
        if (explainer.FindOverlap(table, bad) is { } wrong)
        {
            return new ExplicitVerdict(wrong, claim);
        }

        lock (gate)
        {
            Bad.UnionWith(bad);
        }

        // A table from the spec that rules out nothing is the same for every system.
        var saysNothing = isFromSpec && claim is { BadInitial: 0, BadSteps: 0 };
        return claim.Table is null || saysNothing
            ? new ExplicitVerdict(null, claim)
            : new ExplicitVerdict(null, claim, Disclosure(evidence, claim, isFromSpec))
            {
                Outline = isFromSpec ? null : TableOutline.Of(table, model.Space, evidence.Written),
            };
    }

    private (RankTable? Table, RankFlaw? Flaw, bool IsFromSpec) TableFor(PropertyEvidence evidence, EnumeratedProperty property)
    {
        if (evidence.Certificate is { } certificate)
        {
            var (table, flaw) = property.Evaluate(certificate, ProofBudget);
            return (table, flaw, false);
        }

        if (evidence.Written is { } written)
        {
            return (property.Evaluate(written), null, false);
        }

        var found = RankTableFinder.Find(property, model.Graph);
        return (found.Table, null, found.IsFromSpec);
    }

    private Diagnostic Disclosure(PropertyEvidence evidence, ExplicitClaim claim, bool isFromSpec)
    {
        var (property, pairs) = (evidence.Property, model.Space.PairCount);
        var counts = Text.Invariant($"{StateCount - claim.BadInitial:N0} of them possible as initial and ")
            + Text.Invariant($"{pairs - claim.BadSteps:N0} of the {pairs:N0} pairs possible as steps");
        var source = (evidence.Written, isFromSpec) switch
        {
            (not null, _) => "Its certificate is not linear, and so travels as a table.",
            (_, true) => "The table follows from the spec alone.",
            _ => "The table shows which states are reachable; a written certificate can say less.",
        };
        return Diagnostic.Warning(ExplicitCodes.RankTableDiscloses, property.At, Text.Invariant(
            $"The proof of '{property.Name}' discloses a rank for each of the {StateCount:N0} states, which leaves {counts}. {source}"));
    }
}
