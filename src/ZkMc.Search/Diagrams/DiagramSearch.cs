using ZkMc.Logic;

namespace ZkMc.Search.Diagrams;

/// <summary>What the diagrams make of a property.</summary>
internal abstract record DiagramResult
{
    /// <summary>The certificate is null if only the verdict was asked for.</summary>
    internal sealed record Holds(DiagramCertificate? Certificate) : DiagramResult;

    /// <summary>The trace is of the user's model, and has not been replayed.</summary>
    internal sealed record Violated(Trace Trace) : DiagramResult;

    /// <summary>A written diagram is no certificate. The reason is a clause, which names nothing of the model.</summary>
    internal sealed record Wrong(string Reason) : DiagramResult;

    /// <summary>More work may help. So many nodes have been made.</summary>
    internal sealed record OutOfWork(int Nodes) : DiagramResult;

    /// <summary>The reason is a sentence that names the limit.</summary>
    internal sealed record PastLimit(string Reason) : DiagramResult;
}

/// <summary>
/// Decides the properties of a model with finitely many reachable states (docs/internals/searches.md, "Decision diagrams"). They share the
/// order of the variables and the reachable set. A call that runs out of work keeps what it has finished, and the same calls always give
/// the same results.
/// </summary>
/// <param name="scheduled">The model, with its scheduler if it has fair groups.</param>
/// <param name="needsCertificates">If not, it does nothing to make their derivations short.</param>
/// <param name="written">The spec's diagrams, which have one order. That is then the order of all.</param>
internal sealed class DiagramSearch(Model scheduled, bool needsCertificates, IReadOnlyList<WrittenDiagram> written)
{
    private readonly Allowance allowance = new();
    private readonly Dictionary<Property, PropertySearch> searches = new(ReferenceEqualityComparer.Instance);
    private OrderContest? contest;

    /// <summary>The one whose order is chosen. It may not have run.</summary>
    private Exploration? chosen;

    private string? pastLimit;

    /// <summary>Whether it has the reachable states, so that it can decide any property that fits the limits.</summary>
    public bool IsFinite => chosen is { IsDone: true };

    private FiniteModel Finite => field ??= new FiniteModel(scheduled);

    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public DiagramResult Decide(Property property, long work, CancellationToken cancellation) =>
        pastLimit is not null ? new DiagramResult.PastLimit(pastLimit) : Within(work, () => Decide(property), cancellation);

    /// <summary>Checks one of the written diagrams.</summary>
    /// <inheritdoc cref="Decide(Property, long, CancellationToken)"/>
    public DiagramResult Check(Property property, WrittenDiagram diagram, CancellationToken cancellation) => Within(
        long.MaxValue,
        () =>
        {
            var given = Given();
            var certificate = new DiagramCertificate(given.System, property.Automaton, given.Forest.Of(diagram));
            var faults = property.IsRanges ? Finite.Model.Faults : [];
            return faults.Any(fault => given.System.Meets(certificate.Sets[0]?.Node, fault.When))
                ? new DiagramResult.Wrong("a command faults in one of its states")
                : Checked(certificate);
        },
        cancellation);

    /// <summary>
    /// The certificates as one derivation takes them. If one shows that steps stay within the reachable states, those states show the
    /// ranges at no cost, and become the certificate of that claim, which must be known to hold.
    /// </summary>
    public List<DiagramCertificate?> Join(IEnumerable<DiagramCertificate?> certificates, int ranges)
    {
        List<DiagramCertificate?> joined = [.. certificates.Select(one => one is null ? null : one with { System = chosen!.System })];
        if (IsFinite && joined.OfType<DiagramCertificate>().Any(one =>
            Array.Exists(one.Edges, edge => edge.From == edge.To && one.Sets[edge.From]?.Node == chosen!.Reached)))
        {
            joined[ranges] = chosen!.AsCertificate();
        }

        return joined;
    }

    private static DiagramResult Checked(DiagramCertificate certificate)
    {
        var (checker, states) = (new DiagramChecker(certificate.System), certificate.Automaton.States);
        return checker.FindFailure(certificate) switch
        {
            null => new DiagramResult.Holds(certificate with { Hops = checker.Hops }),
            { From: { } from, To: var to } =>
                new DiagramResult.Wrong($"a step from {states[from]} to {states[to]} leaves its paths, or does not lower the rank"),
            { To: var to } => new DiagramResult.Wrong($"an initial state is on no path of {states[to]}"),
        };
    }

    private DiagramResult Within(long work, Func<DiagramResult> decide, CancellationToken cancellation)
    {
        DiagramResult? result = null;
        try
        {
            DeepStack.Run(() => allowance.TryWithin(work, () => result = decide(), cancellation));
            return result ?? new DiagramResult.OutOfWork(allowance.Nodes);
        }
        catch (DiagramLimitException limit)
        {
            pastLimit = IsFinite ? null : limit.Message;
            return new DiagramResult.PastLimit(limit.Message);
        }
    }

    private DiagramResult Decide(Property property)
    {
        if (!IsFinite)
        {
            contest ??= new OrderContest(written.Count > 0 ? [Given()] : Rivals(OrderFinder.Candidates(Finite, allowance)), allowance);
            chosen = contest.Run(wantsFewestRows: needsCertificates);
        }

        if (property.IsRanges && RangeErrors.Find(chosen!) is { } escape)
        {
            return new DiagramResult.Violated(escape);
        }

        var search = searches.TryGetValue(property, out var begun) ? begun : searches[property] = new PropertySearch(chosen!, property);
        if (search.FindTrace() is { } trace)
        {
            return new DiagramResult.Violated(trace);
        }

        var result = needsCertificates ? Checked(search.Certificate()) : new DiagramResult.Holds(null);
        return result is DiagramResult.Wrong(var why) ? throw new InvalidOperationException($"The diagram is wrong: {why}.") : result;
    }

    private List<Exploration> Rivals(List<VariableOrder> orders)
    {
        var dead = DeadVariables.Find(Finite.Model, allowance);
        return orders.ConvertAll(order => new Exploration(Finite, order, dead, allowance));
    }

    private Exploration Given()
    {
        if (chosen is null)
        {
            var given = Rivals([new VariableOrder(scheduled.Variables, written[0].Order)])[0];
            given.Cover(written.SelectMany(diagram => given.Forest.Of(diagram)).Select(set => set?.Node));
            chosen = given;
        }

        return chosen;
    }
}
