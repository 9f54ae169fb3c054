using ZkMc.Search.Diagrams;
using ZkMc.Search.Logs;

namespace ZkMc.Pipeline;

/// <summary>What became of one property.</summary>
internal sealed record PropertyReport(Property Property, Verdict Verdict)
{
    /// <summary>Before pruning for the vendor; as padded for an auditor.</summary>
    public long? Obligations { get; init; }

    /// <summary>The count that a proof shows, where it is known. The unpadded one gives away the number of commands.</summary>
    public long? PaddedObligations { get; init; }

    /// <summary>Whether it has no certificate, though a visit to every state found no counterexample.</summary>
    public bool IsTrueUnproved { get; init; }

    /// <summary>Secret: a counterexample; or, if it holds, the run that it asks for.</summary>
    public Trace? Trace { get; init; }

    public Trace? Counterexample => Verdict == Verdict.Holds ? null : Trace;

    /// <summary>Secret: what the prover needs. The vendor's side has it for each property that holds.</summary>
    public PropertyEvidence? Evidence { get; init; }

    /// <summary>Secret: the certificate, if it is a decision diagram.</summary>
    public DiagramCertificate? Diagram { get; init; }

    /// <summary>Secret: for a log that holds, the run with its hidden values.</summary>
    public LogResult.Followed? Run { get; init; }

    /// <summary>Further counts, such as the sizes of the explicit scheme's bad sets.</summary>
    public ImmutableArray<Fact> Facts { get; init; } = [];

    /// <summary>It holds, and a prover needs no certificate for it.</summary>
    public static PropertyReport WithoutCertificate(Property property) =>
        new(property, Verdict.Holds) { Evidence = new PropertyEvidence(property, null, null) };

    /// <summary>With no figure but those that a proof shows too.</summary>
    public PropertyReport ForSharedLog() =>
        this with { Obligations = PaddedObligations, Trace = null, Facts = Verdict == Verdict.Holds ? Facts : [] };
}
