using ZkMc.Files;

namespace ZkMc.Pipeline;

/// <summary>What the flags, the MSBuild metadata or a library caller choose.</summary>
internal sealed record Settings
{
    /// <summary>None, so that no verdict depends on the clock.</summary>
    public static readonly TimeSpan DefaultTimeout = System.Threading.Timeout.InfiniteTimeSpan;

    public static readonly TimeSpan LongestTimeout = TimeSpan.FromDays(30);

    /// <summary>It leaves room for the rest of the work, also in a small container.</summary>
    public static long DefaultSearchMemory =>
        Math.Min(CounterexampleOptions.DefaultMemoryLimit, GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 4);

    public IReadOnlyDictionary<string, string> Constants { get; init; } = new Dictionary<string, string>();

    /// <summary>Replaces the spec's scheme.</summary>
    public SchemeKind? Scheme { get; init; }

    /// <summary>Replaces the spec's setup.</summary>
    public string? SetupFile { get; init; }

    public string? KeyFile { get; init; }

    /// <summary>For the searches of each property. It takes the place of their limits on work.</summary>
    public TimeSpan Timeout { get; init; } = DefaultTimeout;

    public bool HasTimeout => Timeout != DefaultTimeout;

    /// <summary>The <see cref="CertificateOptions.Work"/> for each property.</summary>
    public long CertificateWork
    {
        get => HasTimeout ? long.MaxValue : field;
        init;
    } = CertificateOptions.DefaultWork;

    /// <summary>If not, a property whose certificate would stay secret holds as soon as any search has shown that.</summary>
    public bool NeedsCertificates { get; init; } = true;

    /// <summary>Whether the user has asked for the certificates themselves.</summary>
    public bool SavesCertificates { get; init; }

    /// <summary>The bytes that a counterexample search may spend on states.</summary>
    public long SearchMemory { get; init; } = DefaultSearchMemory;

    /// <summary>How many obligations <c>folding</c> folds at a time; null for its default.</summary>
    public int? Batch { get; init; }

    /// <summary>The files that a proof is bound to.</summary>
    public IReadOnlyList<string> Subjects { get; init; } = [];

    /// <inheritdoc cref="LoadOptions.Runs"/>
    public IReadOnlyList<string> Runs { get; init; } = [];

    /// <inheritdoc cref="LoadOptions.SkipsSpecLogs"/>
    public bool SkipsSpecLogs { get; init; }

    /// <summary>Whether others read the output, which then gets only the figures that a proof shows too.</summary>
    public bool IsLogShared { get; init; }

    /// <summary>Where a proof's derivation is kept for the next, if anywhere.</summary>
    public KeptDerivation? Kept { get; init; }

    public KeyStore Keys { get; init; } = new(Environment.GetEnvironmentVariable);

    public Job Job { get; init; } = Job.Silent;

    public LoadOptions LoadOptions => new() { Constants = Constants, Scheme = Scheme, Runs = Runs, SkipsSpecLogs = SkipsSpecLogs };
}
