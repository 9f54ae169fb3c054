using ZkMc.Logic;
using ZkMc.Search.Counterexamples;

namespace ZkMc.Search;

/// <summary>
/// Looks for a run of a model that breaks a property (docs/internals/searches.md, "Counterexamples"). The methods take turns with growing
/// allowances of work, on one thread, so the same input always gives the same trace.
/// </summary>
internal sealed class CounterexampleSearch
{
    private const long Glance = 500_000;
    private const long Look = 8_000_000;
    private const long Stare = 100_000_000;

    /// <summary>How many successors on machine integers take as long as one on big integers.</summary>
    private const int ExactCost = 8;

    private const long Z3Look = 3_000_000;
    private const long Z3Stare = 40_000_000;

    private const int NarrowSample = 8;
    private const int WideSample = 64;
    private const int WidestSample = 1 << 12;

    private readonly Product product;
    private readonly CounterexampleOptions options;
    private readonly CancellationToken cancellation;

    /// <summary>Null if machine integers cannot hold the states, or that search has got as far as it can.</summary>
    private PackedProduct? packed;

    private bool passedMemoryLimit;
    private string? z3Note;

    private CounterexampleSearch(Model model, Property property, CounterexampleOptions options, CancellationToken cancellation)
    {
        (product, this.options, this.cancellation) = (new Product(model, property), options, cancellation);
        packed = PackedProduct.TryCompile(product, cancellation);
    }

    /// <summary>
    /// A state out of range is a dead end that the automaton still reads, as it is for a certificate. So a property may hold here
    /// in a model with a range error, which is for <see cref="RangeSearch"/> to find.
    /// </summary>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static CounterexampleResult Find(
        Model model, Property property, CounterexampleOptions? options = null, CancellationToken cancellation = default)
    {
        var search = new CounterexampleSearch(model, property, options ?? CounterexampleOptions.Default, cancellation);
        if (search.product.Initial.Length == 0)
        {
            return new CounterexampleResult.Holds(0);
        }

        return (search.options.ExhaustiveOnly ? search.VisitAll() : search.TakeTurns()) ?? search.GiveUp();
    }

    /// <summary>Only the first turn, with the given allowance of <see cref="Effort"/> for each method, and never Z3.</summary>
    public static CounterexampleResult FindBriefly(Model model, Property property, long effort, CancellationToken cancellation)
    {
        var search = new CounterexampleSearch(model, property, new CounterexampleOptions { AdvisesFairness = false }, cancellation);
        return search.Exhaust(effort) ?? search.Sample(NarrowSample, effort) ?? search.GiveUp();
    }

    private CounterexampleResult? VisitAll() => Exhaust(options.Work) ?? VisitAllExactly();

    private CounterexampleResult? VisitAllExactly() =>
        !passedMemoryLimit && product.Model.Variables.All(variable => variable.Type.IsBounded)
            ? Sample(WidestSample, options.Work / ExactCost)
            : null;

    /// <summary>Processes reach few of the states that their types allow, and their runs are too long to unroll.</summary>
    private CounterexampleResult? TakeTurns() =>
        Exhaust(Glance) ?? Sample(NarrowSample, Glance)
        ?? Exhaust(Look) ?? Sample(NarrowSample, Look / 2, dives: true) ?? Sample(NarrowSample, Look)
        ?? (FitsInMemory() || product.Model.HasProcesses ? Exhaust(options.Work) : null)
        ?? Unroll(Z3Look)
        ?? Sample(WideSample, Look) ?? VisitAll() ?? Sample(WideSample, Stare) ?? Unroll(Z3Stare);

    private bool FitsInMemory() =>
        packed is not null
        && packed.Layout.Fields.Aggregate(BigInteger.One, (count, field) => count * (field.Max - field.Min + 1))
            <= packed.Capacity(options.MemoryLimit);

    private CounterexampleResult? Exhaust(long effort)
    {
        if (packed is null)
        {
            return null;
        }

        var graph = new PackedGraph(packed, options.MemoryLimit, new Effort(effort, cancellation));
        var result = Decide(graph);
        packed = graph.Gap == Gap.Effort && effort < options.Work ? packed : null;
        return result;
    }

    private CounterexampleResult? Sample(int breadth, long effort, bool dives = false)
    {
        var graph = new SampledGraph(product, breadth, options.MemoryLimit, new Effort(effort, cancellation)) { Dives = dives };
        return Decide(graph);
    }

    private CounterexampleResult? Decide(ProductGraph graph)
    {
        var trace = graph.Explore();
        passedMemoryLimit |= graph.Gap == Gap.Memory;
        return trace is not null ? Confirm(trace) : graph.Gap == Gap.None ? new CounterexampleResult.Holds(graph.Count) : null;
    }

    private CounterexampleResult? Unroll(long work)
    {
        if (!options.UseZ3 || !Unroller.CanTake(product))
        {
            return null;
        }

        try
        {
            using var z3 = Z3Session.TryOpen(cancellation);
            z3Note = z3 is null ? Z3Library.InstallHint : null;
            return z3 is not null && new Unroller(product, z3).Find(work) is { } trace ? Confirm(trace) : null;
        }
        catch (SmtException error)
        {
            z3Note = $"Z3 failed: {error.Message}";
            return null;
        }
    }

    private CounterexampleResult Confirm(Trace found) =>
        Confirmation.Of(product.Model, product.Property, found, options.AdvisesFairness, cancellation);

    private CounterexampleResult.Unknown GiveUp()
    {
        var mebibytes = options.MemoryLimit / 1048576m;
        var sought = product.Property.AsksForRun ? "such run" : "counterexample";
        var reason = passedMemoryLimit
            ? Text.Invariant($"No {sought} was found, and the states pass the memory limit of {mebibytes:0.#} MiB.")
            : $"No {sought} was found, and there are too many states to visit them all.";
        return new CounterexampleResult.Unknown(z3Note is null ? reason : $"{reason} {z3Note}");
    }
}
