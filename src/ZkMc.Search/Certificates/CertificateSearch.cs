using ZkMc.Logic;
using ZkMc.Search.Certificates;

namespace ZkMc.Search;

internal sealed record CertificateOptions
{
    /// <summary>The allowance for one property when the user sets no timeout: a minute or two.</summary>
    public const long DefaultWork = 16_000_000_000;

    /// <summary>
    /// The allowance, for everything from the set-up to the check of the certificate, Spacer included. A unit takes 4 to 9 ns on one
    /// core, so 10^5 is under a millisecond and 10^8 under a second. The same allowance gives the same result on every machine with the
    /// same Z3, and a larger one finds the same certificate as a smaller one that finds any.
    /// </summary>
    public long Work { get; init; } = long.MaxValue;

    /// <summary>A partial certificate, taken as advice (docs/certificate-search.md, "Hints").</summary>
    public WrittenCertificate? Hint { get; init; }

    /// <summary>Values to keep out of the certificate where that can be done.</summary>
    public ImmutableArray<SecretConstant> Secrets { get; init; } = [];

    /// <summary>
    /// Turn this off for a certificate that never leaves the vendor: the search then does not work at making it tell less.
    /// </summary>
    public bool DiscloseLittle { get; init; } = true;

    /// <summary>Gets a few words on each stage, on the searching thread.</summary>
    public Action<string>? Progress { get; init; }
}

/// <summary>Holds exactly one of <paramref name="Evidence"/> and <paramref name="Stuck"/>.</summary>
/// <param name="Evidence">The certificate, which has passed <see cref="Certification.Check"/>, with the witnesses from that check.</param>
/// <param name="Stuck">How far the search got.</param>
/// <param name="WasCancelled">Whether it was stopped, and did not run out of ideas.</param>
internal sealed record CertificateResult(Evidence? Evidence, Stuck? Stuck, bool WasCancelled = false)
{
    public Certificate? Certificate => Evidence?.Certificate;

    /// <summary>Whether it spent all of <see cref="CertificateOptions.Work"/>, and did not run out of ideas: more may help.</summary>
    public bool IsOutOfWork { get; init; }

    /// <summary>Whether it was stopped after it had met a limit on cells or cases, so that going on is unlikely to help.</summary>
    public bool IsAtLimit { get; init; }

    /// <summary>The units of work that it took.</summary>
    public long Work { get; init; }
}

/// <summary>Finds invariants and a lexicographic rank that certify a property (docs/internals/searches.md, "Polyhedra").</summary>
internal sealed class CertificateSearch
{
    private readonly CertificateOptions options;
    private readonly Secrets secrets;
    private Refiner? refiner;
    private bool hasTooManyCases;
    private Attempt? lastFailure;
    private Stuck standing = Stuck.Unfinished("The search was stopped during its first look at the model.");

    private CertificateSearch(CertificateOptions options, Secrets secrets) => (this.options, this.secrets) = (options, secrets);

    /// <summary>
    /// The same inputs give the same certificate. Cancellation throws nothing: the result then says where the search stood.
    /// </summary>
    /// <exception cref="InputException">The hint is not linear.</exception>
    public static CertificateResult Find(
        LinearSystem system, LinearProperty property, CertificateOptions? options = null, CancellationToken cancellation = default)
    {
        options ??= new CertificateOptions();
        var numbers = options.DiscloseLittle ? ModelNumbers.Of(system).Select(number => number.Value) : [];
        var search = new CertificateSearch(options, new Secrets(options.Secrets, numbers));
        var effort = new WorkMeter(cancellation, options.Work);
        try
        {
            return search.Run(new LinearProduct(system, property, effort), asksSpacer: true) with { Work = options.Work - effort.Left };
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            return search.Stopped(effort) with { WasCancelled = true };
        }
        catch (OutOfWorkException)
        {
            return search.Stopped(effort) with { IsOutOfWork = true };
        }
    }

    /// <summary>Whether so much work finds a certificate that passes the check. Z3 stays out, so all machines agree.</summary>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static bool Certifies(LinearSystem system, LinearProperty property, long work, CancellationToken cancellation)
    {
        var search = new CertificateSearch(new CertificateOptions { DiscloseLittle = false }, new Secrets([]));
        var effort = new WorkMeter(cancellation);
        return effort.Within(work, () => search.Run(new LinearProduct(system, property, effort), asksSpacer: false))?.Evidence is not null;
    }

    private static string Found(CellGraph graph) => $"The search found an argument with {Text.Count(graph.Count, "case")}";

    private Stuck TooManyCells() => options.Hint is null
        ? Stuck.Unfinished("The automaton has too many states for the search.", "Split the property into simpler ones.")
        : Stuck.Unfinished("The automaton and the hint divide the states into too many cells.", "Use fewer comparisons in the hint.");

    private CertificateResult Stopped(WorkMeter effort)
    {
        var work = options.Work - Math.Max(effort.Left, 0);
        effort.Lift();
        var isAtLimit = lastFailure is null ? hasTooManyCases : refiner!.IsAtLimit;
        return new CertificateResult(null, lastFailure is null ? standing : Stuck.At(lastFailure)) { Work = work, IsAtLimit = isAtLimit };
    }

    private CertificateResult Run(LinearProduct product, bool asksSpacer)
    {
        var first = new Abstraction(Templates.Basic(product), [], Refiner.Patience);
        refiner = new Refiner(product, secrets, Note) { AsksSpacer = asksSpacer };
        var attempt = refiner.Run(options.Hint is null ? first : Hint.Apply(first, options.Hint, product));
        if (attempt is not { Succeeded: true, Graph: var graph })
        {
            return new CertificateResult(null, attempt is null ? TooManyCells() : Stuck.At(attempt));
        }

        lastFailure = null;
        hasTooManyCases = (long)graph.Count * graph.Count > Limits.ForbiddenPolyhedra;
        standing = Stuck.Unfinished(hasTooManyCases
            ? $"{Found(graph)}, more than a certificate has room for, and was stopped while it merged them."
            : $"{Found(graph)}, but was stopped while it made a certificate of it.");
        options.Progress?.Invoke(Text.Invariant($"shrinking a certificate of {graph.Count:N0} cases"));
        return Finish(graph);
    }

    private CertificateResult Finish(CellGraph graph)
    {
        const string Advice = "A hint with the comparisons that matter may lead to a simpler one.";
        var product = graph.Product;
        var problem = "Its rank could not be put together.";
        try
        {
            foreach (var certificate in new Shrinker(graph, secrets, options.DiscloseLittle).Certificates())
            {
                var outcome = product.Effort.Charged(whole =>
                    Certification.Check(product.System, product.Property, certificate, whole, product.Effort.Cancellation));
                if (outcome.Evidence is { } evidence)
                {
                    return new CertificateResult(evidence, null);
                }

                options.Progress?.Invoke("trying a larger certificate");
                problem = outcome.Failure!.Message;
            }
        }
        catch (InputException)
        {
            // The limit's own message asks for fewer cases, and nobody wrote these.
            return new CertificateResult(null, Stuck.Unfinished($"{Found(graph)}, but its certificate is too large to check.", Advice));
        }

        return new CertificateResult(
            null, Stuck.Unfinished($"The search found an argument, but its certificate fails the check. {problem}", Advice));
    }

    private void Note(Attempt failure)
    {
        lastFailure = failure;
        options.Progress?.Invoke(
            Text.Invariant($"looking for {(failure.Loop is null ? "an invariant" : "a rank")} in {failure.Graph.Count:N0} cells"));
    }
}
