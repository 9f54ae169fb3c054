using ZkMc.Search.Derivations;
using ZkMc.Search.Diagrams;

namespace ZkMc.Pipeline;

/// <summary>The answers of the two searches. Either is null if that search did not run or was stopped without one.</summary>
internal sealed record RaceResult(CertificateResult? Certified, CounterexampleResult? Refuted, bool TimedOut)
{
    /// <summary>What the decision diagrams made of it, if they had a turn.</summary>
    public DiagramResult? Drawn { get; init; }

    public Trace? Trace => (Refuted as CounterexampleResult.Violated)?.Trace;

    /// <summary>A replayed trace outweighs everything, so that a fault in either search cannot make a false claim.</summary>
    public Evidence? Evidence => Trace is null ? Certified?.Evidence : null;

    /// <inheritdoc cref="Evidence"/>
    public DiagramCertificate? Diagram => Trace is null ? (Drawn as DiagramResult.Holds)?.Certificate : null;

    /// <summary>Whether the property is known to hold, with a certificate or by visiting every state.</summary>
    public bool Holds => Evidence is not null || Refuted is CounterexampleResult.Holds || (Trace is null && Drawn is DiagramResult.Holds);

    /// <summary>Where each search stopped, as further lines of a message.</summary>
    public string Explanation => Advice.For(this, first: null);
}

/// <summary>
/// Runs the search for a certificate beside the search for a counterexample, until one settles the matter or both give up. Neither stops
/// the other without an answer, so only a timeout makes the result depend on their speed.
/// </summary>
internal sealed class Race(Model model, Settings settings)
{
    /// <summary>Whether to stop as soon as every state has been visited, without waiting for a certificate.</summary>
    public bool VerdictSuffices { get; init; }

    /// <summary>Decides a property that no proof will carry, so that its certificate need hide nothing.</summary>
    /// <param name="property">Over all the model's variables.</param>
    /// <param name="system">The model's; null to look for a counterexample only.</param>
    /// <param name="hint">Guides the search for a certificate.</param>
    public RaceResult RunPrivately(Property property, LinearSystem? system, WrittenCertificate? hint = null)
    {
        var splitter = new ProductSplitter(system?.Variables ?? model.Variables);
        if (system is null || Project.IfLinear(() => PropertyCompiler.Compile(splitter.Split(property), model.Variables)) is not { } linear)
        {
            return Run(property, null);
        }

        var options = new CertificateOptions
        {
            DiscloseLittle = false,
            Hint = hint is null ? null : splitter.Split(hint),
            Work = settings.CertificateWork,
        };
        return Run(property, token => CertificateSearch.Find(system, linear, options, token));
    }

    /// <param name="property">What to decide.</param>
    /// <param name="certify">Null to look for a counterexample only.</param>
    /// <exception cref="OperationCanceledException">The caller cancelled the job.</exception>
    public RaceResult Run(Property property, Func<CancellationToken, CertificateResult>? certify) =>
        Beside(property, token => new RaceResult(certify?.Invoke(token), null, TimedOut: false));

    /// <summary>The same beside a search that may settle the matter either way. It must return when its token is cancelled.</summary>
    public RaceResult Beside(Property property, Func<CancellationToken, RaceResult> search)
    {
        var cancellation = settings.Job.Cancellation;
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        deadline.CancelAfter(settings.Timeout);
        using var settled = CancellationTokenSource.CreateLinkedTokenSource(deadline.Token);
        using var refuter = new Background<CounterexampleResult?>(token => Refute(property, settled, token), settled.Token);

        var own = search(settled.Token);
        if (own.Holds || own.Trace is not null)
        {
            settled.Cancel();
        }

        var refuted = refuter.Join();
        cancellation.ThrowIfCancellationRequested();
        return own with { Refuted = own.Trace is null ? refuted ?? own.Refuted : own.Refuted, TimedOut = deadline.IsCancellationRequested };
    }

    private CounterexampleResult? Refute(Property property, CancellationTokenSource settled, CancellationToken cancellation)
    {
        try
        {
            var options = new CounterexampleOptions
            {
                MemoryLimit = settings.SearchMemory,
                Work = settings.HasTimeout ? long.MaxValue : CounterexampleOptions.DefaultWork,
            };
            var result = property.IsRanges
                ? RangeSearch.Find(model, options, cancellation)
                : CounterexampleSearch.Find(model, property, options, cancellation);
            if (result is CounterexampleResult.Violated || (VerdictSuffices && result is CounterexampleResult.Holds))
            {
                settled.Cancel();
            }

            return result;
        }
        catch (OperationCanceledException)
        {
            return null;
        }
        catch (OutOfMemoryException)
        {
            // Its states are garbage now, and the other search may still succeed.
            return new CounterexampleResult.Unknown("The search for a counterexample ran out of memory.");
        }
    }
}
