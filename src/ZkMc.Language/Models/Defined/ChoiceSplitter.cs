namespace ZkMc.Language;

/// <summary>
/// An assignment cannot read what an <c>any</c> beside it chooses. So a command is split into parts, with the same steps between them,
/// in each of which some values do not depend on the choice: at a threshold where they only compare it, and else value by value.
/// </summary>
/// <param name="bounds">Of the state before the step, where the guard holds.</param>
/// <param name="before">Simplifies in that state.</param>
/// <param name="variableCount">The column of a variable's chosen value is this far past its own.</param>
/// <param name="context">Takes the cost.</param>
/// <param name="place">The definition, where a limit is reported.</param>
internal sealed class ChoiceSplitter(Bounds bounds, Rewriter before, int variableCount, LoadContext context, Place place)
{
    private static readonly Expr One = Expr.Number(1);

    /// <summary>What stands for the chosen value in the values to split on.</summary>
    public Expr Chosen(Assignment any) => Expr.Variable(variableCount + any.Variable);

    /// <summary>The bounds, with those of the command's chosen values.</summary>
    public Bounds BoundsFor(Command command) =>
        bounds.With(command.Assignments.Where(any => !any.IsExact).Select(any => (variableCount + any.Variable, Range(any))));

    /// <summary>Parts whose values read no chosen one, in rising order of the choices.</summary>
    /// <param name="command">The whole.</param>
    /// <param name="values">They read the state before the step, and the chosen values.</param>
    /// <param name="room">The most parts that there may be.</param>
    public List<Part> Split(Command command, List<Expr> values, int room)
    {
        var (done, pending) = (new List<Part>(), new Stack<Part>([new Part(command, values)]));
        while (pending.TryPop(out var part))
        {
            var chosen = part.Values.SelectMany(ChosenIn).ToHashSet();
            if (chosen.Count == 0)
            {
                done.Add(done.Count < room ? part : throw TooMany(command));
                continue;
            }

            var cut = part.Values.SelectMany(Parts.Atoms).Select(atom => AtThreshold(part, atom)).FirstOrDefault(cut => cut is not null);
            foreach (var smaller in (cut ?? ByValue(part, chosen, room - done.Count)).OfType<Part>().Reverse())
            {
                pending.Push(smaller);
            }
        }

        return done;
    }

    private static InputException TooMany(Command command) => InputLimits.Exceeded(
        command.At,
        "A definition of an observed name reads what this command chooses with 'any', which splits it into too many commands",
        InputLimits.Commands,
        "command",
        "Choose among fewer values, or observe the chosen variable itself.");

    private Interval Range(Assignment any) =>
        new(any.Low is null ? null : bounds.Of(any.Low).Low, any.High is null ? null : bounds.Of(any.High).High);

    private List<int> ChosenIn(Expr value)
    {
        context.Spend(value.Size, place);
        return [.. Columns.In(value).Where(column => column >= variableCount).Select(column => column - variableCount)];
    }

    /// <summary>Null unless the atom compares one chosen value with something that the state before the step gives.</summary>
    private List<Part?>? AtThreshold(Part part, Condition atom)
    {
        var value = Parts.ValueOf(atom);
        if (ChosenIn(value) is not [var variable])
        {
            return null;
        }

        var any = part.Command.Assignments.First(assignment => assignment.Variable == variable);
        var rises = ChosenIn(value - Chosen(any)) is [];
        if (!rises && ChosenIn(value + Chosen(any)) is not [])
        {
            return null;
        }

        // The atom's value is 0 where the chosen one is the threshold.
        var threshold = before.Rewrite(rises ? -(value - Chosen(any)) : value + Chosen(any));
        if (atom is Condition.Zero)
        {
            return [AtMost(threshold - One, !atom), Fix(part, any, threshold), AtLeast(threshold + One, !atom)];
        }

        return rises
            ? [AtMost(threshold - One, !atom), AtLeast(threshold, atom)]
            : [AtMost(threshold, atom), AtLeast(threshold + One, !atom)];

        Part? AtMost(Expr high, Condition fact) => Narrow(part, any with { High = Tighter(any.High, high, Condition.AtMost) }, fact);

        Part? AtLeast(Expr low, Condition fact) =>
            Narrow(part, any with { Low = Tighter(any.Low, low, (a, b) => Condition.AtMost(b, a)) }, fact);
    }

    private Expr Tighter(Expr? old, Expr bound, Func<Expr, Expr, Condition> isAsTight) =>
        old is null || before.Rewrite(isAsTight(bound, old)) == Condition.True
            ? bound
            : Expr.If(before.Rewrite(isAsTight(old, bound)), old, bound);

    /// <summary>On the choice with the fewest values.</summary>
    private List<Part?> ByValue(Part part, HashSet<int> chosen, int room)
    {
        var (any, range) = part.Command.Assignments.Where(assignment => chosen.Contains(assignment.Variable))
            .Select(assignment => (Any: assignment, Range: Range(assignment)))
            .Where(choice => choice.Range is { Low: not null, High: not null })
            .OrderBy(choice => choice.Range.High - choice.Range.Low).FirstOrDefault();
        if (range is not { Low: { } low, High: { } high })
        {
            throw new InputException(
                LanguageCodes.BadDefinition,
                part.Command.At,
                "A definition of an observed name computes with what this command chooses, and the 'any' has no bounds. "
                + "Bound it, only compare it in the definition, or observe the chosen variable itself.");
        }

        var count = high - low < room ? (int)BigInteger.Max(high - low + 1, 0) : throw TooMany(part.Command);
        return [.. Enumerable.Range(0, count).Select(k => Fix(part, any, Expr.Number(low + k)))];
    }

    private Part? Fix(Part part, Assignment any, Expr value)
    {
        var isAllowed = before.Rewrite(
            (any.Low is null ? Condition.True : Condition.AtMost(any.Low, value))
            & (any.High is null ? Condition.True : Condition.AtMost(value, any.High)));
        var guarded = part with { Command = part.Command with { Guard = part.Command.Guard & isAllowed } };
        return isAllowed == Condition.False ? null : Narrow(guarded, Assignment.Exactly(any.Variable, value), Condition.True);
    }

    /// <summary>The part with a smaller choice, for which the fact holds; null if the choice is certainly empty.</summary>
    private Part? Narrow(Part part, Assignment choice, Condition fact)
    {
        if (Range(choice).IsEmpty)
        {
            return null;
        }

        var command = part.Command with
        {
            Assignments = [.. part.Command.Assignments.Select(assignment => assignment.Variable == choice.Variable ? choice : assignment)],
        };
        context.Spend(command.Guard.Size + command.Assignments.Length, place);
        var rewriter = new Rewriter(BoundsFor(command), context, place)
        {
            Replacement = column => choice.IsExact && column == variableCount + choice.Variable ? choice.Low : null,
        };

        // The fact must be spelt as the values will come to spell it.
        rewriter.Facts.Add(rewriter.Rewrite(fact));
        return new Part(command, part.Values.ConvertAll(rewriter.Rewrite));
    }

    internal sealed record Part(Command Command, List<Expr> Values);
}
