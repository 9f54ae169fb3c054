using ZkMc.Generation.CSharp;

namespace ZkMc.Generation.Machines;

/// <summary>Writes the statements of one method. It writes none that cannot be reached, since a compiler warns of those.</summary>
internal sealed class Body(SourceBuilder source, MachineContext context, NameScope scope)
{
    /// <summary>A method's locals are numbered in 16 bits, and the compiler needs some of its own.</summary>
    public const int MostLocals = 60_000;

    private bool isReachable = true;
    private int locals;

    /// <summary>If set, the parameter that counts the enabled commands to pass over.</summary>
    public string? Skips { get; init; }

    public void Line(string statement)
    {
        if (isReachable)
        {
            source.Line(statement);
        }
    }

    /// <summary>A statement that leaves the method where a condition holds.</summary>
    public void Leave(string? comment, SourceSpan at, Condition when, string exit) => Case(comment, at, when, [], exit);

    /// <summary>Where the guard holds: exact assignments, all at once or not at all, and a statement that leaves the method.</summary>
    public void Case(string? comment, SourceSpan at, Condition guard, IReadOnlyList<Assignment> assignments, string exit)
    {
        guard = new Simplifier(context.Types).Simplify(guard);
        if (!isReachable || guard == Condition.False || context.Types.Assuming(guard) is not { } bounds)
        {
            return;
        }

        if (comment is not null)
        {
            source.Comment(comment);
        }

        context.Arithmetic.Place = at;
        var test = guard == Condition.True ? (Code?)null : context.Writer(context.Types).Write(guard);
        var heading = Skips is null ? test?.Text : $"{(test is { } code ? $"{code.In(Binding.And)} && " : "")}{Skips}-- == 0";

        // Without braces, its locals would clash with those of the cases before it.
        using (heading is null && locals == 0 ? (SourceBuilder.Closer?)null : source.Block(heading is null ? null : $"if ({heading})"))
        {
            Assign(assignments, bounds, at, StepFailure);
            Line(exit);
        }

        isReachable = heading is not null;
    }

    /// <summary>Exact assignments, which all read the state before the first.</summary>
    /// <param name="assignments">To different variables.</param>
    /// <param name="bounds">Of that state.</param>
    /// <param name="at">Where a limit is reported.</param>
    /// <param name="failure">Gives the statement for a value outside its slot's type. It runs before any assignment does.</param>
    public void Assign(IReadOnlyList<Assignment> assignments, Bounds bounds, SourceSpan at, Func<Slot, string> failure)
    {
        var (simplifier, writer, names) = (new Simplifier(bounds), context.Writer(bounds), new NameScope(scope));
        var changes = assignments.Select(a => (a.Variable, Slot: context.Slots[a.Variable], Value: simplifier.Simplify(a.Low!)))
            .Where(change => !Keeps(change.Slot, change.Variable, change.Value)).ToList();
        if (changes.Find(change => bounds.Of(change.Value).Meet(change.Slot.Storage.Values).IsEmpty).Slot is { } doomed)
        {
            Line(failure(doomed));
            isReachable = false;
            return;
        }

        var (stores, written) = (new List<string>(), new HashSet<int>());
        foreach (var (variable, slot, value) in changes)
        {
            var (storage, possible) = (slot.Storage, bounds.Of(value));
            if (!storage.Values.Holds(possible))
            {
                var number = writer.Write(value);
                var local = Local(slot, number.Code);
                if (storage.Values.Excludes(local, possible.Meet(number.Values), n => context.Arithmetic.Constant(n).Code.Text) is { } test)
                {
                    source.If(test, failure(slot));
                }

                stores.Add($"{slot.Text} = {Arithmetic.Narrow(number with { Code = new Code(local) }, storage).Text};");
            }
            else
            {
                var code = writer.Write(value, storage);
                stores.Add($"{slot.Text} = {(Columns.In(value).Any(written.Contains) ? Local(slot, code) : code.Text)};");
            }

            written.Add(variable);
        }

        stores.ForEach(source.Line);

        // A bool can be spelt as itself in several ways, and the compiler warns of each.
        bool Keeps(Slot slot, int variable, Expr value) => Summands.ColumnOf(value) == variable
            || (slot.Storage.Type.Kind == TypeKind.Bool && slot.Storage.Values.Holds(bounds.Of(value))
                && new ExpressionWriter(context.Slots, bounds, context.Arithmetic, read: []).Write(value, slot.Storage).Text == slot.Text);

        string Local(Slot slot, Code value)
        {
            var name = names.Take("next" + Identifiers.Pascal(slot.Text, ""));
            source.Line($"var {name} = {value.Text};");
            return ++locals <= MostLocals ? name : throw new InputException(
                GenerationCodes.TooLarge, at, $"A generated method would be too large: the limit is {Text.Count(MostLocals, "local")}.");
        }
    }

    /// <summary>An exception may reach a customer's log, so it names no hidden variable.</summary>
    private static string StepFailure(Slot slot)
    {
        var what = slot.Member is { Property: not null } observed ? $"'{observed.Shape.Name}'" : "a hidden variable";
        return slot.Storage.Type.IsBounded
            ? $"throw new InvalidOperationException({SourceBuilder.Quoted($"The step would take {what} out of its range.")});"
            : $"throw new OverflowException({SourceBuilder.Quoted($"The step would take {what} past 64 bits.")});";
    }
}
