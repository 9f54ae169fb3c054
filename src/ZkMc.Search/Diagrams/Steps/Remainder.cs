using ZkMc.Logic;

namespace ZkMc.Search.Diagrams;

/// <summary>What a step must still satisfy below some place: a set of conjuncts. Null is false.</summary>
internal sealed class Remainder(int id, Conjunct[] conjuncts)
{
    public int Id => id;

    /// <summary>By rising id.</summary>
    public Conjunct[] Conjuncts => conjuncts;

    public int Place { get; } = conjuncts.Length == 0 ? int.MaxValue : conjuncts.Min(conjunct => conjunct.Place);

    public bool IsTrue => conjuncts.Length == 0;

    public Dictionary<long, Remainder?> Rests => field ??= [];

    /// <summary>Set once it is known, for a remainder whose place is that of an assignment.</summary>
    public Choice? Choice { get; set; }

    /// <summary>The same without its assignments, once it is known.</summary>
    public Remainder? Guards { get; set; }
}

/// <summary>The values that an assignment may give, before the variables that it reads further down are known.</summary>
/// <param name="Values">Those to try, rising.</param>
/// <param name="Escape">Where the assignment can give another value. No state that stays in range meets it.</param>
/// <param name="IsGuess">Whether it reads any such variable.</param>
internal sealed record Choice(long[] Values, Condition Escape, bool IsGuess);

/// <summary>Makes each <see cref="Remainder"/> once, and reads values into it.</summary>
/// <param name="order">Gives the places.</param>
/// <param name="windows">The values that the variables take.</param>
/// <param name="allowance">Pays.</param>
internal sealed class Remainders(VariableOrder order, Windows windows, Allowance allowance)
{
    private readonly Dictionary<Conjunct[], Remainder> known = new(SameItems<Conjunct>.Instance);

    public Conjuncts Conjuncts { get; } = new(order, allowance);

    /// <summary>The variables whose windows some <see cref="Choice"/> rests on.</summary>
    public SortedSet<int> WindowsUsed { get; } = [];

    public Remainder True => field ??= Of([]);

    public Remainder? Of(Condition condition) => With(True, Conjuncts.Of(condition));

    public Remainder? With(Remainder remainder, Conjunct[]? more) => more switch
    {
        null => null,
        [] => remainder,
        _ => Of([.. remainder.Conjuncts, .. more]),
    };

    /// <summary>What is left once the variable at this place has the value. No conjunct may read an earlier place.</summary>
    public Remainder? Read(Remainder remainder, int place, long value)
    {
        if (remainder.Place != place)
        {
            return remainder;
        }

        if (!remainder.Rests.TryGetValue(value, out var rest))
        {
            var left = new List<Conjunct>();
            var holds = Array.TrueForAll(remainder.Conjuncts, conjunct =>
            {
                var parts = conjunct.Place == place ? Conjuncts.Read(conjunct, value) : [conjunct];
                left.AddRange(parts ?? []);
                return parts is not null;
            });
            remainder.Rests[value] = rest = holds ? Of(left) : null;
        }

        return rest;
    }

    public Remainder Guards(Remainder remainder) =>
        remainder.Guards ??= Of([.. remainder.Conjuncts.Where(conjunct => conjunct.Assignment is null)]);

    /// <summary>Null if the step leaves the variable at this level alone. Its value before the step must have been read.</summary>
    public Choice? ChoiceAt(Remainder remainder, int level) =>
        remainder.Place == (2 * level) + 1 ? remainder.Choice ??= Choose(remainder) : null;

    /// <summary>What is left where the assignment of the choice escapes.</summary>
    public Remainder? Escaping(Remainder remainder, Choice choice) =>
        With(Of([.. remainder.Conjuncts.Where(conjunct => conjunct.Place != remainder.Place)]), Conjuncts.Of(choice.Escape));

    private Choice Choose(Remainder remainder)
    {
        var write = Array.Find(remainder.Conjuncts, conjunct => conjunct.Place == remainder.Place && conjunct.Assignment is not null)!;
        var (_, low, high) = write.Assignment!;
        var reads = Columns.In([], low, high);
        WindowsUsed.UnionWith(reads);
        var values = windows.ValuesOf(write.Assignment, reads, allowance);
        var stays = values is [var least, ..] && (BigInteger)values[^1] - least + 1 == values.Length
            ? (low is null ? Condition.False : Substitution.Within(low, least, null))
                & (high is null ? Condition.False : Substitution.Within(high, null, values[^1]))
            : Condition.Any(values.Select(value => Substitution.Within(low!, value, value)));
        allowance.Spend(values.Length);
        return new Choice(values, !stays, reads.Count > 0);
    }

    private Remainder Of(List<Conjunct> conjuncts)
    {
        allowance.Spend(4 + (2L * conjuncts.Count));
        conjuncts.Sort((a, b) => a.Id.CompareTo(b.Id));
        Conjunct[] key = [.. conjuncts.Where((conjunct, i) => i == 0 || conjunct != conjuncts[i - 1])];
        if (!known.TryGetValue(key, out var remainder))
        {
            known[key] = remainder = known.Count < DiagramLimits.Remainders
                ? new Remainder(known.Count, key)
                : throw DiagramLimits.TooManyRemainders();
        }

        return remainder;
    }
}
