using ZkMc.Pipeline;

namespace ZkMc;

/// <summary>What became of one property.</summary>
public sealed class PropertyResult
{
    private readonly Trace? trace;

    internal PropertyResult(PropertyReport report) =>
        (Name, Verdict, Obligations, trace) = (report.Property.Name, report.Verdict, report.Obligations, report.Counterexample);

    /// <summary>Its name in the spec.</summary>
    public string Name { get; }

    /// <summary>Whether it holds.</summary>
    public Verdict Verdict { get; }

    /// <summary>
    /// The number of proof obligations: before pruning for the vendor, as padded for an auditor. Null where there are none to count.
    /// </summary>
    public long? Obligations { get; }

    /// <summary>A run that breaks it, as text for people. It is as secret as the model.</summary>
    public string? Counterexample => trace is null ? null : TraceText.Render(trace);
}
