namespace ZkMc.Language.Promela;

internal static class PromelaCodes
{
    /// <summary>A directive or the call of a macro is malformed, or the model reaches an <c>#error</c> or a <c>#warning</c>.</summary>
    public const int Preprocessor = 1401;

    /// <summary>A model uses a part of Promela that ZkMc does not take, or its spec has <c>inputs</c>.</summary>
    public const int Unsupported = 1402;

    /// <summary>No bound was found on the number of processes.</summary>
    public const int UnboundedProcesses = 1403;

    /// <summary>An observed name is neither a global variable nor a macro of the model, or does not fit it.</summary>
    public const int NotObservable = 1404;

    /// <summary>An atomic sequence takes several steps, which <c>X</c>, an automaton or weak fairness can tell.</summary>
    public const int LongAtomic = 1405;

    /// <summary>SPIN's verifier may give another verdict on this part of a model.</summary>
    public const int Difference = 1406;
}
