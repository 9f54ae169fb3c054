namespace ZkMc.Schemes;

/// <summary>Bounds that every reader of a proof, commitment or opening enforces (docs/internals/file-formats.md, "Limits").</summary>
internal static class FileLimits
{
    /// <summary>Callers should check a file's length against this before they read it.</summary>
    public const int FileBytes = 256 << 20;

    public const int HeaderBytes = 4 << 20;

    /// <summary>The clear data of all properties together: certificates and shapes.</summary>
    public const int ClaimBytes = 8 << 20;

    public const int NameBytes = 4_096;
    public const int Variables = 65_536;
    public const int Properties = 65_536;
    public const int Subjects = 65_536;
    public const int Constraints = 65_536;
    public const int RankComponents = 256;

    /// <summary>Of a coefficient or constant in a form.</summary>
    public const int CoefficientBytes = 32;

    /// <summary>Of an end of a variable's range.</summary>
    public const int BoundBytes = 1_024;

    /// <summary>The prover's side of a limit: it refuses to write what no verifier would read.</summary>
    /// <remarks>The size, if given, stands on a second line, which a shared log leaves out.</remarks>
    public static InputException TooLarge(SourceSpan? at, string what, long limit, long? size = null) => new(
        SchemeCodes.TooLargeToProve,
        at,
        Text.Invariant($"This is too large to prove: {what} may be at most {limit:N0}.")
        + (size is null ? "" : Text.Invariant($"\n  It is {size:N0}.")));

    /// <summary>
    /// Runs a verifier's reader on what the prover has just written, so that a passed limit shows up on the vendor's side.
    /// </summary>
    public static T ReadBack<T>(Func<T> read, string what, SourceSpan? at)
    {
        try
        {
            return read();
        }
        catch (RejectedException rejection) when (rejection.Diagnostic.Code == SchemeCodes.PastLimit)
        {
            throw new InputException(SchemeCodes.TooLargeToProve, at, $"No verifier would accept {what}. {rejection.Message}");
        }
    }
}
