namespace ZkMc.Search.Certificates;

/// <summary>
/// Looks closer until an attempt succeeds. Each round applies the first remedy that has something new to offer, so the cheap ones
/// come first and those that could go on for ever are rationed. The last splits every bounded variable into its values.
/// </summary>
internal sealed class Refiner(LinearProduct product, Secrets secrets, Action<Attempt> onFailure)
{
    public const int Patience = 2;

    private const int LongPatience = 10;
    private const int FewNodes = 1_500;
    private const int ManyNodes = 40_000;
    private const int CrowdedNodes = 15;
    private const int GambleNodes = 100;
    private const int MostGambles = 12;
    private const int MostEqualities = 32;
    private const long EqualitiesEffort = 20_000_000;
    private const int FewValues = 16;

    /// <summary>The cuts that made too many nodes.</summary>
    private readonly HashSet<(Direction, Number?)> refused = [];
    private readonly Dictionary<string, int> uses = [];
    private bool askedSpacer;
    private int gamblesLeft = MostGambles;
    private int mostNodes = FewNodes;
    private int equalitiesLeft = MostEqualities;

    public bool AsksSpacer { get; init; } = true;

    /// <summary>Whether every remedy within the usual limit on nodes has failed, so that only graphs too large to use are likely.</summary>
    public bool IsAtLimit => mostNodes == ManyNodes;

    /// <summary>The last attempt, which succeeded unless the remedies ran out; null if even the first had too many nodes.</summary>
    public Attempt? Run(Abstraction first)
    {
        var attempt = Attempt.Make(product, first, ManyNodes, BriefRanker);
        while (attempt is { Succeeded: false })
        {
            onFailure(attempt);
            if (Remedies(attempt).FirstOrDefault(next => next is not null) is { } closer)
            {
                attempt = closer;
            }
            else if (mostNodes < ManyNodes && refused.Count > 0)
            {
                mostNodes = ManyNodes;
                refused.Clear();
            }
            else
            {
                break;
            }
        }

        return attempt;
    }

    private IEnumerable<Attempt?> Remedies(Attempt failed)
    {
        var now = failed.Graph.Abstraction;
        yield return WithEqualities(failed.Graph);

        var suspects = new Suspects(failed);
        yield return suspects.AcrossArrays().Select(cuts => Gamble(failed.Graph, cuts)).FirstOrDefault(attempt => attempt is not null);
        yield return failed is { Loop: null, Graph.Count: > CrowdedNodes } ? WithSharedControl(now, suspects) : null;
        yield return failed.Loop is null ? With(now, suspects.BlamedControl(), 1) : null;
        yield return With(now, suspects.NearControl(), 1);
        yield return failed.Loop is null ? null : With(now, suspects.NearTests(), 3);
        yield return Rationed("relations", 1, () => With(now, Templates.Relations(product)));
        yield return With(now, suspects.TouchedControl(), 1);
        yield return With(now, suspects.NearTests(), 3);
        yield return Rationed("drifts", 4, () => With(now, suspects.Drifts(), 2));
        yield return With(now, suspects.AllControl(), 1);
        yield return Thorough(failed);
        yield return Rationed("blamed directions", 4, () => With(now, suspects.Blamed.Select(bound => bound.Direction)));
        yield return Rationed("barriers", 8, () => WithBarriers(now, suspects));
        yield return Rationed("balances", 2, () => With(now, suspects.Balances(), 2));
        yield return With(now, suspects.AllTests(), 3);
        yield return With(now, suspects.Values(FewValues), 1);
        yield return Rationed("horizons", 3, () => With(now, suspects.Horizons(), 2));
        yield return Rationed("phases", 3, () => With(now, suspects.Phases(), 1));
        yield return Rationed("signs", 6, () => With(now, suspects.Signs(), 2));
        yield return Rationed(
            "patience", 1, () => failed.Graph.WasWidened ? Try(new Abstraction(now.Directions, now.Cuts, LongPatience)) : null);
        yield return Rationed("preimages", 6, () => With(now, suspects.Preimages(), 2));
        yield return Rationed("blamed bounds", 8, () => With(now, suspects.BlamedBounds(), 2));
        yield return With(now, suspects.Values(FewNodes), 1);
        yield return failed.Breach is null ? null : WithSpacer(now);
        yield return With(now, suspects.Values(ManyNodes), 1);
    }

    /// <summary>Keeps many cuts at once only if they settle the matter, or if their cells add up and do not multiply.</summary>
    private Attempt? Gamble(CellGraph graph, List<Cut> cuts) =>
        gamblesLeft-- > 0
        && Attempt.Make(product, graph.Abstraction.With(cuts), GambleNodes, BriefRanker) is { } attempt
        && (attempt.Succeeded || (graph.Abstraction.Cuts.IsEmpty && attempt.Graph.Count <= graph.Count * (cuts.Count + 1)))
            ? attempt
            : null;

    /// <summary>Once cells start to multiply, what the processes share and how their variables relate may stop that.</summary>
    private Attempt? WithSharedControl(Abstraction now, Suspects suspects) =>
        Rationed("shared control", 3, () => With(now, suspects.SharedControl(), 1))
        ?? Rationed("control relations", 1, () => With(now, Templates.ControlRelations(product)));

    private Attempt? Rationed(string remedy, int ration, Func<Attempt?> apply)
    {
        var used = uses.GetValueOrDefault(remedy);
        var attempt = used < ration ? apply() : null;
        uses[remedy] = used + (attempt is null ? 0 : 1);
        return attempt;
    }

    /// <summary>Once control variables are split, those left are related by chance in many a cell, and that is of no use.</summary>
    private Attempt? WithEqualities(CellGraph graph)
    {
        var isCoarse = graph.Abstraction.Cuts.IsEmpty;
        var hasData = Enumerable.Range(0, product.Variables.Length).Any(v => !product.Kinds.IsControl(v));
        var found = equalitiesLeft > 0 && (isCoarse || hasData)
            ? product.Effort.Within(EqualitiesEffort, () => Equalities.Find(graph))
            : [];
        var fresh = (found ?? [])
            .Except(graph.Abstraction.Directions)
            .Where(direction => isCoarse || !direction.IsControl)
            .Take(equalitiesLeft)
            .ToList();
        equalitiesLeft = found is null ? 0 : equalitiesLeft - fresh.Count;
        return With(graph.Abstraction, fresh);
    }

    /// <summary>Cuts through data only make the linear program larger, so it is first solved without them.</summary>
    private Attempt? WithBarriers(Abstraction now, Suspects suspects)
    {
        var coarse = new Abstraction(now.Directions, now.Cuts.RemoveAll(cut => !cut.Axis.IsControl), now.Patience);
        var bounds = coarse.Cuts.Length < now.Cuts.Length && Try(coarse) is { Succeeded: false } failed ? Fresh(new Suspects(failed)) : [];
        bounds = bounds.Count > 0 ? bounds : Fresh(suspects);
        return bounds.Count == 0 ? null : Try(coarse.With(bounds)) is { Succeeded: true } solved ? solved : Try(now.With(bounds));

        List<Direction> Fresh(Suspects those) => Adopt(now, those.Barriers());
    }

    /// <summary>
    /// Spacer's invariant may be convex in each cell as they are. If not, its comparisons cut the cells of the first attempt anew.
    /// </summary>
    private Attempt? WithSpacer(Abstraction now)
    {
        var bounds = askedSpacer || !AsksSpacer ? [] : Spacer.Comparisons(product);
        askedSpacer = true;
        if (Adopt(now, bounds) is { Count: > 0 } directions && Try(now.With(directions)) is { Breach: null } convex)
        {
            return convex;
        }

        var cut = new Abstraction(now.Directions, [], now.Patience).With(bounds.Select(Cut.At));
        return bounds.Count > 0 && Attempt.Make(product, cut, ManyNodes, BriefRanker) is { Breach: null } divided ? divided : null;
    }

    /// <summary>Makes each bound a threshold, and returns the directions of those that are news.</summary>
    private static List<Direction> Adopt(Abstraction now, List<Bound> bounds) =>
        bounds.FindAll(bound => bound.Direction.AddThreshold(bound.Limit) || !now.Directions.Contains(bound.Direction))
            .ConvertAll(bound => bound.Direction);

    private Attempt? With(Abstraction now, IEnumerable<Direction> directions) =>
        now.With(directions) is var wider && wider.Directions.Length > now.Directions.Length ? Try(wider) : null;

    private Attempt? With(Abstraction now, IEnumerable<Cut> candidates, int atOnce)
    {
        foreach (var batch in candidates.Where(cut => !refused.Contains(Key(cut))).Chunk(atOnce))
        {
            if (Try(now.With(batch)) is { } attempt)
            {
                return attempt;
            }

            refused.UnionWith(batch.Select(Key));
        }

        return null;
    }

    private static (Direction, Number?) Key(Cut cut) => (cut.Axis, cut.Limits is [var limit] ? limit : null);

    private Attempt? Try(Abstraction abstraction) => Attempt.Make(product, abstraction, mostNodes, BriefRanker);

    private Ranker BriefRanker(CellGraph graph) => new(graph, secrets, Ranker.BriefEffort);

    /// <summary>The same graph with more work on its ranks, if that gets further.</summary>
    private Attempt? Thorough(Attempt failed) =>
        failed.WasHasty && Attempt.Rank(failed.Graph, new Ranker(failed.Graph, secrets, Ranker.FullEffort)) is var again
        && (again.Succeeded || !again.WasHasty) ? again : null;
}
