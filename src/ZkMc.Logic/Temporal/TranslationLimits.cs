namespace ZkMc.Logic;

/// <summary>The limits of one translation (docs/internals/automata.md). Passing one refuses the property; none changes a result.</summary>
internal sealed class TranslationLimits(SourceSpan? at)
{
    public const int Depth = 300;
    public const int ConditionSize = 1 << 20;
    public const int GuardTests = 600;
    public const int AcceptanceSets = 256;
    public const int States = 10_000;
    public const int Edges = 200_000;
    public const int GuardPieces = 4_096;
    public const long Steps = 60_000_000;

    private const string Advice = "Split the property, or assume less.";

    private long left = Steps;

    /// <summary>Bounds the pivots of the emptiness tests, whose number cannot be told beforehand.</summary>
    public WorkBudget Simplex => field ??= new WorkBudget(10 * Steps, TooCostly());

    /// <summary>Counts work. A step that allocates is charged about one unit for every eight bytes, so this bounds memory too.</summary>
    public void Spend(long steps)
    {
        left -= steps;
        if (left < 0)
        {
            throw new InputException(TooCostly());
        }
    }

    public void CheckFormula(int count, int limit, string what)
    {
        if (count > limit)
        {
            var message = Text.Invariant($"The property and its assumptions have more than {limit:N0} {what}. {Advice}");
            throw new InputException(TemporalCodes.FormulaTooLarge, at, message);
        }
    }

    public void CheckAutomaton(int count, int limit, string what)
    {
        if (count > limit)
        {
            var message = Text.Invariant($"The property's automaton has more than {limit:N0} {what}. {Advice}");
            throw new InputException(TemporalCodes.AutomatonTooLarge, at, message);
        }
    }

    private Diagnostic TooCostly() =>
        Diagnostic.Error(TemporalCodes.TranslationTooCostly, at, "The property takes too much work to translate. " + Advice);
}
