using System.Diagnostics.CodeAnalysis;

namespace ZkMc.Language;

internal sealed record LoadOptions
{
    /// <summary>The <c>--const</c> options: for each name, a number or arithmetic on numbers, as text.</summary>
    public IReadOnlyDictionary<string, string> Constants { get; init; } = new Dictionary<string, string>();

    /// <summary>Replaces the spec's scheme.</summary>
    public SchemeKind? Scheme { get; init; }

    /// <summary>The paths of logs beside the spec's own, as <c>--run</c> gives them.</summary>
    public IReadOnlyList<string> Runs { get; init; } = [];

    /// <summary>For a command that claims no log: those that the spec names are not opened, and need not exist yet.</summary>
    public bool SkipsSpecLogs { get; init; }

    /// <summary>Whether a Promela model may stand in place of a spec. Its statement then depends on it, and serves no proof.</summary>
    public bool TakesBareModel { get; init; }

    public ISourceReader Reader { get; init; } = new DiskReader();
}

/// <summary>What a load gives. After an error it has only diagnostics and sources.</summary>
internal sealed record LoadResult
{
    /// <summary>Errors and warnings, by file and position.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics { get; init; } = [];

    /// <summary>Each file that was read but the logs, as the diagnostics' columns count it.</summary>
    public IReadOnlyList<SourceText> Sources { get; init; } = [];

    /// <summary>Each log that is named, whether or not it was read.</summary>
    public IReadOnlyList<LogFile> Logs { get; init; } = [];

    public IEnumerable<string> Files => Sources.Select(source => source.Path).Concat(Logs.Select(log => log.Path));

    /// <summary>The keys of <see cref="LoadOptions.Constants"/> that name no constant here.</summary>
    public IReadOnlyList<string> UnusedConstants { get; init; } = [];

    public bool Succeeded => FirstError is null;

    /// <exception cref="InputException">The load failed; this is its first error.</exception>
    [field: MaybeNull]
    public Statement Statement { get => field ?? throw Missing(); init; }

    /// <summary>Only from <see cref="Loader.LoadProject"/>.</summary>
    /// <exception cref="InputException">The load failed; this is its first error.</exception>
    [field: MaybeNull]
    public Model Model { get => field ?? throw Missing(); init; }

    /// <summary>By property name: certificates that must be right as they are.</summary>
    public IReadOnlyDictionary<string, WrittenCertificate> Certificates { get; init; } = new Dictionary<string, WrittenCertificate>();

    /// <summary>By property name: partial certificates that guide the search.</summary>
    public IReadOnlyDictionary<string, WrittenCertificate> Hints { get; init; } = new Dictionary<string, WrittenCertificate>();

    private Diagnostic? FirstError => Diagnostics.FirstOrDefault(diagnostic => diagnostic.Severity == Severity.Error);

    public override string ToString() => string.Join('\n', Diagnostics);

    private Exception Missing() =>
        FirstError is { } error ? new InputException(error) : new InvalidOperationException("This part was not loaded.");
}
