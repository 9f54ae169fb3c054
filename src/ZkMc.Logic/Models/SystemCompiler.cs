namespace ZkMc.Logic;

/// <summary>
/// Turns a model into polyhedra: one for each convex piece of <c>init</c> and of each command, then the stuttering steps.
/// </summary>
internal static class SystemCompiler
{
    private const string TooMuchWork = "The model takes too much work to split into linear cases. Simplify its guards.";

    private const string TooManyGaps = "The states in which no command is enabled split into too many linear cases. "
        + "Add a command that is always enabled, or, unless the scheme is sealed, set 'deadlock: ignore'.";

    /// <exception cref="InputException">A term is not linear, or the model is past a limit.</exception>
    public static LinearSystem Compile(Model model, CancellationToken cancellation = default) => Compile(model, null, cancellation);

    /// <summary>The same, as a part of a larger budget.</summary>
    public static LinearSystem Compile(Model model, WorkBudget? whole, CancellationToken cancellation)
    {
        var file = new SourceSpan(model.File);
        var budget = Limits.Budget(file, TooMuchWork, whole, cancellation);
        var box = Variable.Box(model.Variables);
        var initial = LinearizerAt(model.InitPlace).Pieces(model.Init, box);

        var steps = new List<Step>();
        foreach (var command in model.WrittenCommands())
        {
            foreach (var (guard, updates) in Split(command, box, LinearizerAt(command.At), budget))
            {
                Add(guard, updates, command);
            }
        }

        if (model.Deadlock == DeadlockMode.Stutter)
        {
            // The idle command's guard, a negation of all the others, would split into far more pieces than these.
            ImmutableArray<Update> moved = [.. (model.Idle?.Assignments ?? []).Select(a => new Update(a.Variable, Of(a.Low), Of(a.High)))];
            Cover.Gaps(box, steps.Select(step => step.Guard), Limits.Budget(file, TooManyGaps, whole, cancellation))
                .ForEach(stuck => Add(stuck, moved, null));
        }

        return new LinearSystem(model.Variables, model.ObservedCount, [.. initial], [.. steps]);

        static Form? Of(Expr? bound) => ((Expr.Affine?)bound)?.Form;

        // Every context here lies in the box, which bounds a quotient at least as well as the types do.
        Linearizer LinearizerAt(SourceSpan at) => new(model.Variables, at, budget) { TrustsTypes = false };

        void Add(Polyhedron guard, ImmutableArray<Update> updates, Command? origin)
        {
            if (steps.Count == Limits.ConvexPieces)
            {
                throw Linearizer.TooManyPieces(origin?.At ?? file);
            }

            if (4L * model.Variables.Length * steps.Count > Limits.SystemConstraints)
            {
                throw new InputException(LogicCodes.TooManyPieces, file, Text.Invariant(
                    $"The model's steps need more than {Limits.SystemConstraints:N0} constraints. Use fewer variables or commands."));
            }

            steps.Add(new Step(guard, updates, Relation(guard, updates, model.Variables.Length), origin));
        }
    }

    private static IEnumerable<(Polyhedron Guard, ImmutableArray<Update> Updates)> Split(
        Command command, Polyhedron box, Linearizer linearizer, WorkBudget budget)
    {
        var assignments = command.Assignments.OrderBy(assignment => assignment.Variable).ToArray();
        var bounds = assignments.SelectMany<Assignment, Expr?>(a => a.IsExact ? [a.Low] : [a.Low, a.High]).OfType<Expr>().ToArray();
        foreach (var (region, values) in linearizer.Pieces(command.Guard, box).SelectMany(piece => linearizer.Cases(bounds, piece)))
        {
            var (guard, next, updates) = (region, 0, new List<Update>());
            foreach (var assignment in assignments)
            {
                var low = assignment.Low is null ? null : values[next++];
                var high = assignment.IsExact ? low : assignment.High is null ? null : values[next++];
                guard = low is null || high is null ? guard : guard.And(high - low);
                updates.Add(new Update(assignment.Variable, low, high));
            }

            if (ReferenceEquals(guard, region) || !guard.IsEmpty(budget))
            {
                yield return (guard, [.. updates]);
            }
        }
    }

    private static Polyhedron Relation(Polyhedron guard, ImmutableArray<Update> updates, int variableCount)
    {
        var forms = new List<Form>();
        for (int v = 0, next = 0; v < variableCount; v++)
        {
            var update = next < updates.Length && updates[next].Variable == v
                ? updates[next++]
                : new Update(v, Form.Variable(v), Form.Variable(v));
            var primed = Form.Variable(variableCount + v);
            if (update.Low is { } low)
            {
                forms.Add(primed - low);
            }

            if (update.High is { } high)
            {
                forms.Add(high - primed);
            }
        }

        return guard.And(Polyhedron.Of(forms));
    }
}
