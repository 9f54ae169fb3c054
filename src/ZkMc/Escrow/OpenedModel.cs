namespace ZkMc.Escrow;

/// <summary>Reads the polyhedra of an opening back as guarded commands.</summary>
internal static class OpenedModel
{
    /// <returns>
    /// A model with exactly the opening's steps, or null if one is not a guard and bounds on each next value.
    /// The compiler makes no such step.
    /// </returns>
    public static Model? From(OpenedPolyhedra opened, string file)
    {
        var commands = opened.Steps.Select((step, i) => CommandOf(step, opened.Variables.Length, new SourceSpan(file, i + 1))).ToList();
        if (commands.Contains(null))
        {
            return null;
        }

        ImmutableArray<Polyhedron> all = [.. opened.Initial, .. opened.Steps];
        ImmutableArray<Variable> variables =
            [.. opened.Variables.Select((variable, v) => variable with { Type = TypeOf(v, variable.Type, all) })];
        var init = Condition.Any(opened.Initial.Select(Condition.Of));
        return new Model(file, variables, 0, init, [.. commands.OfType<Command>()], [], DeadlockMode.Ignore);
    }

    /// <summary>A type only guards <c>init</c> and each command, so it changes nothing if every polyhedron already states it.</summary>
    private static VariableType TypeOf(int variable, VariableType declared, ImmutableArray<Polyhedron> all)
    {
        if (all.IsEmpty)
        {
            return declared;
        }

        var (lower, upper) = (Weakest(Form.Variable(variable)), Weakest(-Form.Variable(variable)));
        return lower is null || upper is null ? VariableType.Unbounded
            : declared.IsBounded && declared.Min <= -lower && upper <= declared.Max ? declared
            : VariableType.Range(-lower.Value, upper.Value);

        BigInteger? Weakest(Form axis)
        {
            var constants = all.Select(p => p.Forms.FirstOrDefault(form => (form - form.Constant).Equals(axis))?.Constant).ToList();
            return constants.Contains(null) ? null : constants.Max();
        }
    }

    private static Command? CommandOf(Polyhedron step, int variableCount, SourceSpan at)
    {
        var (guard, lows, highs) = (new List<Form>(), new Form?[variableCount], new Form?[variableCount]);
        foreach (var form in step.Forms)
        {
            if (form.Width <= variableCount)
            {
                guard.Add(form);
                continue;
            }

            var (column, coefficient) = form.Terms[^1];
            var rest = form - (coefficient * Form.Variable(column));
            ref var bound = ref (coefficient.Sign > 0 ? lows : highs)[column - variableCount];
            if (rest.Width > variableCount || !BigInteger.Abs(coefficient).IsOne || bound is not null)
            {
                return null;
            }

            bound = -coefficient * rest;
        }

        var assignments = Enumerable.Range(0, variableCount)
            .Select(v => new Assignment(
                v, lows[v] is { } low ? new Expr.Affine(low) : null, highs[v] is { } high ? new Expr.Affine(high) : null))
            .Where(a => !a.IsExact || a.Low != Expr.Variable(a.Variable))
            .ToList();
        return assignments.Exists(a => (a.Low is null) != (a.High is null))
            ? null
            : new Command(null, at, Condition.Of(Polyhedron.Of(guard)), [.. assignments]);
    }
}
