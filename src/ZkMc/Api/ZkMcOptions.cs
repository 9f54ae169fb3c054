namespace ZkMc;

/// <summary>The counterparts of the command line's flags. A call ignores those that do not apply to it.</summary>
public sealed class ZkMcOptions
{
    /// <summary>Values for the model's own constants, as <c>--const NAME=VALUE</c> gives them.</summary>
    public IDictionary<string, string> Constants { get; } = new Dictionary<string, string>();

    /// <summary>The files whose SHA-256 a proof is bound to.</summary>
    public IList<string> Subjects { get; } = [];

    /// <summary>Logs beside the spec's own, as <c>--run FILE</c> gives them: a row for each step, each named after its file.</summary>
    public IList<string> Runs { get; } = [];

    /// <summary><c>sealed</c>, <c>symbolic</c>, <c>explicit</c> or <c>folding</c>; null for the spec's.</summary>
    public string? Scheme { get; set; }

    /// <summary>The setup of the explicit or the folding scheme; null for the spec's.</summary>
    public string? SetupFile { get; set; }

    /// <summary>The file that holds the key; null for <c>ZKMC_KEY</c>, or else the per-user key.</summary>
    public string? KeyFile { get; set; }

    /// <summary>
    /// How long to search for each property. Until it is set it reads as a minute, and the searches stop after about that much work,
    /// however long it takes, so that no result depends on the machine's speed or load.
    /// </summary>
    public TimeSpan Timeout
    {
        get => ChosenTimeout ?? TimeSpan.FromMinutes(1);
        set => ChosenTimeout = value;
    }

    internal TimeSpan? ChosenTimeout { get; private set; }
}
