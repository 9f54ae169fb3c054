namespace ZkMc.Schemes;

/// <summary>What the shared code needs of a setup. The schemes that use one know its full type.</summary>
internal interface ISetup
{
    Digest Digest { get; }

    string Path { get; }
}

/// <summary>Lets the caller watch and stop long work.</summary>
/// <param name="OnProgress">Gets a stage's name, the units done and their total, possibly on several threads at once.</param>
/// <param name="Cancellation">Stops the work with an <see cref="OperationCanceledException"/>.</param>
internal sealed record Job(Action<string, long, long>? OnProgress = null, CancellationToken Cancellation = default)
{
    public static Job Silent { get; } = new();

    /// <summary>Also the point at which cancellation takes effect.</summary>
    public void Report(string stage, long done, long total)
    {
        Cancellation.ThrowIfCancellationRequested();
        OnProgress?.Invoke(stage, done, total);
    }
}

/// <summary>The vendor's secret, in the form that the statement's scheme takes.</summary>
/// <param name="Statement">Its scheme, shape, deadlock mode and observed variables matter here; its properties do not.</param>
/// <param name="Model">For <c>explicit</c>.</param>
/// <param name="System">For <c>symbolic</c> and <c>folding</c>.</param>
/// <param name="Setup">For <c>explicit</c> and <c>folding</c>.</param>
internal sealed record CommitRequest(Statement Statement, Model? Model, LinearSystem? System, ISetup? Setup = null)
{
    /// <summary>For <c>sealed</c>.</summary>
    public Machine? Machine { get; init; }
}

/// <summary>Why one property holds.</summary>
/// <param name="Property">One of the statement's.</param>
/// <param name="Evidence">For <c>symbolic</c> and <c>folding</c>.</param>
/// <param name="Certificate">For <c>explicit</c>, which makes a rank table if there is none.</param>
internal sealed record PropertyEvidence(Property Property, Evidence? Evidence, Certificate? Certificate)
{
    /// <summary>For <c>explicit</c>: a written certificate that is not linear, which travels as a table.</summary>
    public WrittenCertificate? Written { get; init; }

    /// <summary>Whether the certificate stays with the vendor.</summary>
    public bool IsSealed { get; init; }

    /// <summary>The certificate, if a proof shows it.</summary>
    public Certificate? Published => IsSealed ? null : Certificate;

    public static PropertyEvidence Of(Evidence evidence) => new(evidence.Property.Property, evidence, evidence.Certificate);
}

/// <param name="Properties">One for each property of the statement. A scheme gets them sorted by name.</param>
internal sealed record ProveRequest(ImmutableArray<PropertyEvidence> Properties)
{
    /// <summary>A set: order and repeats mean nothing.</summary>
    public ImmutableArray<Digest> Subjects { get; init; } = [];

    /// <summary>How many obligations <c>folding</c> folds at a time; null for its default.</summary>
    public int? Batch { get; init; }

    /// <summary>For <c>sealed</c>, which has one piece of evidence for all properties.</summary>
    public DerivedCircuit? Derived { get; init; }

    /// <summary>The key of the commitment, for a scheme that derives a proof's blinds from it. <see cref="Proofs"/> sets it.</summary>
    public BlindingKey? Key { get; init; }

    public Job Job { get; init; } = Job.Silent;
}

/// <summary>Everything that the verifier takes from its own side.</summary>
internal sealed record VerifyRequest(Statement Statement)
{
    public ISetup? Setup { get; init; }

    /// <summary>The fingerprint that the proof's commitment must have; null accepts any.</summary>
    public Digest? Pinned { get; init; }

    /// <inheritdoc cref="ProveRequest.Subjects"/>
    public ImmutableArray<Digest> Subjects { get; init; } = [];

    public Job Job { get; init; } = Job.Silent;
}
