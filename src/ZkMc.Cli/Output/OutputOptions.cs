namespace ZkMc.Cli;

internal sealed record OutputOptions
{
    public bool Json { get; init; }

    public bool Quiet { get; init; }

    public string? SarifFile { get; init; }

    /// <summary>If set, what is secret goes to files in this folder, and the output only points to them.</summary>
    public string? DetailsFolder { get; init; }

    /// <summary>Whether to report to GitHub Actions. It goes with a details folder.</summary>
    public bool GitHub { get; init; }

    /// <summary>Keeps secrets out of the output even with no details folder to put them in.</summary>
    public bool IsLogShared { get; init; }

    public bool ShowsSecrets => DetailsFolder is null && !IsLogShared;
}
