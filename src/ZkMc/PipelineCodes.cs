namespace ZkMc;

internal static class PipelineCodes
{
    /// <summary>A property is violated.</summary>
    public const int Violated = 2001;

    /// <summary>Neither a certificate nor a counterexample was found.</summary>
    public const int Undecided = 2002;

    /// <summary>A reachable step takes a variable out of its range, divides by zero or indexes out of bounds.</summary>
    public const int RangeError = 2005;

    /// <summary>It could be neither shown nor excluded that a hidden variable leaves its range.</summary>
    public const int RangesUndecided = 2006;

    /// <summary>A property holds for every system, since its automaton accepts nothing.</summary>
    public const int HoldsForEverySystem = 2007;

    /// <summary>No commitment is pinned, so a proof about any system passes.</summary>
    public const int NothingPinned = 2008;

    /// <summary>An assumption mentions more than inputs, so a machine can break it on exactly its bad runs.</summary>
    public const int AssumptionOnOutputs = 2009;

    /// <summary>The committed system has no initial state.</summary>
    public const int NeverStarts = 2010;

    /// <summary>The committed system can stop, though its deadlock mode says that it does not.</summary>
    public const int CanStop = 2011;

    /// <summary>The committed system is not the one that the source model compiles to.</summary>
    public const int OtherModel = 2012;

    /// <summary>An audit could not decide whether the committed system starts, can stop, or has a run that counts.</summary>
    public const int AuditUndecided = 2013;

    /// <summary>The committed system can take no step from any initial state.</summary>
    public const int NeverSteps = 2014;

    /// <summary>The spec says that the model is deterministic, and it is not, or is not known to be.</summary>
    public const int NotDeterministic = 2015;

    /// <summary>The model has no run that meets a formula under <c>possible</c>, or the assumptions.</summary>
    public const int NotPossible = 2016;

    /// <summary>The model cannot follow a log.</summary>
    public const int LogNotFollowed = 2017;

    /// <summary>The command line is wrong.</summary>
    public const int Usage = 4001;

    /// <summary>A file or folder is missing or cannot be read.</summary>
    public const int CannotRead = 4002;

    /// <summary>A file cannot be written.</summary>
    public const int CannotWrite = 4003;

    /// <summary>A file exists, and writing it would lose what it holds.</summary>
    public const int WouldOverwrite = 4004;

    /// <summary>No key was given in CI, so the commitment can never be opened.</summary>
    public const int ThrowawayKey = 4005;

    /// <summary>Two specs have the same name, so their output files would clash.</summary>
    public const int DuplicateName = 4006;

    /// <summary>The work was interrupted.</summary>
    public const int Interrupted = 4007;

    /// <summary>The process ran out of memory.</summary>
    public const int OutOfMemory = 4008;

    /// <summary>A fault in ZkMc itself. Nothing was accepted.</summary>
    public const int InternalError = 4009;

    /// <summary>The output folder still holds a proof from an earlier run.</summary>
    public const int StaleProof = 4010;
}
