using ZkMc.Pipeline;

namespace ZkMc;

/// <summary>
/// The commands of <c>dotnet zkmc</c>, in process. A spec is a <c>.zkmc.yaml</c> file or a self-contained <c>.gc</c> model.
/// Bad input, a violated property and a rejected proof are results, not exceptions. Calls may run on several threads at once.
/// </summary>
public static class ModelChecker
{
    /// <summary>Decides each property in the clear, with no cryptography.</summary>
    /// <param name="spec">The path of the spec.</param>
    /// <param name="options">Null for the defaults.</param>
    /// <param name="cancellationToken">Stops the work with an <see cref="OperationCanceledException"/>.</param>
    public static ZkMcResult Check(string spec, ZkMcOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentException.ThrowIfNullOrEmpty(spec);
        return new ZkMcResult(Vendor.Check(spec, SettingsOf(options, cancellationToken)));
    }

    /// <summary>Commits to the model, and writes <c>name.zkcommit</c>.</summary>
    /// <param name="spec">The path of the spec.</param>
    /// <param name="outputFolder">Made if it is missing.</param>
    /// <param name="options">Null for the defaults.</param>
    /// <param name="cancellationToken">Stops the work with an <see cref="OperationCanceledException"/>.</param>
    public static ZkMcResult Commit(
        string spec, string outputFolder, ZkMcOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentException.ThrowIfNullOrEmpty(spec);
        ArgumentException.ThrowIfNullOrEmpty(outputFolder);
        var settings = SettingsOf(options, cancellationToken) with { Runs = [], SkipsSpecLogs = true };
        return new ZkMcResult(Vendor.Commit(spec, outputFolder, settings));
    }

    /// <summary>Checks, commits and proves. It writes <c>name.zkproof</c> and <c>name.zkcommit</c>, or nothing.</summary>
    /// <param name="spec">The path of the spec.</param>
    /// <param name="outputFolder">Made if it is missing.</param>
    /// <param name="options">Null for the defaults.</param>
    /// <param name="cancellationToken">Stops the work with an <see cref="OperationCanceledException"/>.</param>
    public static ZkMcResult Prove(
        string spec, string outputFolder, ZkMcOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentException.ThrowIfNullOrEmpty(spec);
        ArgumentException.ThrowIfNullOrEmpty(outputFolder);
        var report = Vendor.Prove(spec, outputFolder, SettingsOf(options, cancellationToken));
        return new ZkMcResult(Vendor.WarnOfEarlierProof(report, outputFolder));
    }

    /// <summary>
    /// Verifies a proof against your own copy of the spec. It is accepted only if the outcome is <see cref="Outcome.Success"/>.
    /// </summary>
    /// <param name="proof">The path of the proof.</param>
    /// <param name="spec">The path of the spec. The model that it names is never read.</param>
    /// <param name="commitment">
    /// The fingerprint or the <c>.zkcommit</c> file that the proof must be of. <c>"any"</c> accepts any; so does null, with a warning.
    /// </param>
    /// <param name="options">Null for the defaults.</param>
    /// <param name="cancellationToken">Stops the work with an <see cref="OperationCanceledException"/>.</param>
    public static ZkMcResult Verify(
        string proof, string spec, string? commitment = null, ZkMcOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentException.ThrowIfNullOrEmpty(proof);
        ArgumentException.ThrowIfNullOrEmpty(spec);
        return new ZkMcResult(Auditor.Verify(proof, spec, commitment, SettingsOf(options, cancellationToken)));
    }

    /// <summary>Reads what a proof discloses, into <see cref="ZkMcResult.Disclosure"/>. This verifies nothing.</summary>
    /// <param name="proof">The path of the proof.</param>
    public static ZkMcResult Inspect(string proof)
    {
        ArgumentException.ThrowIfNullOrEmpty(proof);
        return new ZkMcResult(Auditor.Inspect(proof));
    }

    private static Settings SettingsOf(ZkMcOptions? options, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        options ??= new ZkMcOptions();
        ArgumentOutOfRangeException.ThrowIfLessThanOrEqual(options.Timeout, TimeSpan.Zero);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(options.Timeout, Settings.LongestTimeout);
        if (options.Runs.Any(string.IsNullOrEmpty))
        {
            throw new ArgumentException("The path of a log is null or empty.", nameof(options));
        }

        return new Settings
        {
            Constants = new Dictionary<string, string>(options.Constants),
            Scheme = options.Scheme is null ? null
                : SchemeNames.Parse(options.Scheme)
                    ?? throw new ArgumentException($"The scheme must be {SchemeNames.Listed}.", nameof(options)),
            SetupFile = options.SetupFile,
            KeyFile = options.KeyFile,
            Timeout = options.ChosenTimeout ?? Settings.DefaultTimeout,
            Subjects = [.. options.Subjects],
            Runs = [.. options.Runs],
            Job = new Job(null, cancellation),
        };
    }
}
