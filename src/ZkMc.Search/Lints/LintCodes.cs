namespace ZkMc.Search;

internal static class LintCodes
{
    /// <summary>No state within the declared ranges meets the model's <c>init</c> lines.</summary>
    public const int NoInitialState = 2101;

    /// <summary>An initial state could be neither found nor ruled out.</summary>
    public const int InitialStateUnknown = 2102;

    /// <summary>A command is enabled in no reachable state.</summary>
    public const int CommandNeverFires = 2103;

    /// <summary>No run of the model meets the assumptions, so any property would hold.</summary>
    public const int AssumptionsExcludeEveryRun = 2104;

    /// <summary>The model can get stuck, and the assumptions exclude every run that gets stuck there.</summary>
    public const int AssumptionsHideDeadlock = 2105;

    /// <summary>Under <c>deadlock: ignore</c> every run of the model ends, so any property would hold.</summary>
    public const int NoInfiniteRun = 2106;

    /// <summary>The left side of an implication in a property never holds, so its right side is never checked.</summary>
    public const int TriggerNeverHolds = 2107;

    /// <summary>The model can break a property, which holds only because no run from there meets the assumptions.</summary>
    public const int AssumptionsHideViolation = 2108;

    /// <summary>A property holds only because <c>deadlock: ignore</c> leaves out runs that get stuck.</summary>
    public const int StuckRunsLeftOut = 2109;
}
