namespace ZkMc.Logic;

/// <summary>Bounds on the logic's work and memory (docs/limits.md).</summary>
internal static class Limits
{
    /// <summary>Convex pieces of one condition, and of all the commands of a model.</summary>
    public const int ConvexPieces = 16_384;

    /// <summary>Cases of one certificate, after expansion.</summary>
    public const int CertificateCases = 65_536;

    /// <summary>Forbidden steps of one property, before pruning.</summary>
    public const int ForbiddenPolyhedra = 1 << 20;

    /// <summary>Pairs of a secret and a forbidden polyhedron in one property, after pruning.</summary>
    public const int Obligations = 1 << 22;

    /// <summary>Terms and constraints in the step relations of a model; each step has two constraints for each variable it keeps.</summary>
    public const int SystemConstraints = 1 << 22;

    public const int TableauCells = 1 << 23;

    private const long Work = 1_000_000_000;
    private const long LongNumberWork = 400_000_000;
    private const long LongNumberWords = 1 << 22;

    /// <summary>For the checks in the clear of one certificate, and for deriving its forbidden families.</summary>
    public static WorkBudget CertificateBudget(Property property, CancellationToken cancellation = default) =>
        CertificateBudget(property, whole: null, cancellation);

    /// <summary>The same, as a part of a <see cref="ProofBudget"/>.</summary>
    public static WorkBudget CertificateBudget(
        Property property, WorkBudget? whole, CancellationToken cancellation, LongNumberAllowance? longNumbers = null)
    {
        var message = $"The certificate of '{property.Name}' takes too much work to check. Use fewer or simpler cases.";
        return new WorkBudget(Work, Diagnostic.Error(LogicCodes.TooMuchWork, property.At, message), cancellation)
        {
            Whole = whole,
            LongNumbers = longNumbers,
        };
    }

    /// <summary>For all the certificates of one proof, so that its cost does not grow with the number of properties.</summary>
    public static WorkBudget ProofBudget(Statement statement) => new(4 * Work, Diagnostic.Error(
        LogicCodes.TooMuchWork,
        new SourceSpan(statement.File),
        "The certificates together take too much work to check. Split the spec, or simplify any that are written."));

    /// <summary>For all the certificates of a proof of this many bytes. It grows with each whole MiB.</summary>
    public static LongNumberAllowance LongNumbers(int proofSize, Action whenSpent)
    {
        var shares = 1L + (proofSize >> 20);
        return new LongNumberAllowance(shares * LongNumberWork, shares * LongNumberWords, whenSpent);
    }

    public static WorkBudget Budget(SourceSpan? at, string message, CancellationToken cancellation = default) =>
        Budget(at, message, whole: null, cancellation);

    public static WorkBudget Budget(SourceSpan? at, string message, WorkBudget? whole, CancellationToken cancellation) =>
        new(Work, Diagnostic.Error(LogicCodes.TooMuchWork, at, message), cancellation) { Whole = whole };
}
