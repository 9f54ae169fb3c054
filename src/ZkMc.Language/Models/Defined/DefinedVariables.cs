namespace ZkMc.Language;

/// <summary>An observed variable with the value that it has in every state, which reads no other such variable.</summary>
internal sealed record DefinedVariable(int Variable, Expr Value, Place Place);

/// <summary>
/// The observed variables that a model defines. They become ordinary ones: <c>init</c> gives each its value, and the commands keep it
/// so. What this writes is part of a commitment, and can never change.
/// </summary>
internal sealed class DefinedVariables(Binder binder)
{
    private readonly SortedDictionary<int, Entry> entries = [];
    private readonly List<Fault> faults = [];

    private LoadContext Context => binder.Context;

    public bool Contains(int variable) => entries.ContainsKey(variable);

    public void Add(ObservedDefinition definition, Scope scope)
    {
        var (target, written) = (definition.Target, definition.Value);
        var variable = VariableOf(target, scope);
        var meaning = binder.Resolve(new DefinedSymbol(new ValueDeclaration(target, written, IsConstant: false), scope), target.Place);
        if (binder.Variables[variable].Type.Kind == TypeKind.Bool && meaning.Value.Truth is null)
        {
            throw written.Place.Error(LanguageCodes.WrongType, $"'{target.Text}' is a bool, which takes true, false or a condition.");
        }

        binder.Mentions.AddRange(meaning.Mentions);
        binder.RefuseInputs(written, scope, "The definition of an observed name", "which no step knows in advance");
        binder.WarnOfForeignValue(target, written, scope);
        var entry = new Entry(target, binder.AsNumber(meaning.Value, written), Math.Max(meaning.Depth, 1));
        if (!entries.TryAdd(variable, entry) && entries[variable].Value != entry.Value)
        {
            var line = entries[variable].Target.Place.Span.Line;
            throw target.Place.Error(
                LanguageCodes.Redeclared, Text.Invariant($"'{NameOf(variable)}' already has another definition, at line {line}."));
        }

        var possible = binder.Hazards.Possible(meaning.Hazards, Condition.True).DistinctBy(hazard => hazard.When);
        faults.AddRange(possible.Select(hazard => new Fault(hazard.When, hazard.Place.Span, hazard.Problem)));
    }

    /// <param name="target">The left side of an assignment.</param>
    /// <param name="candidates">The variables that it may write.</param>
    public void RefuseAssignment(Node target, List<int> candidates)
    {
        if (candidates.FindIndex(Contains) is >= 0 and var first)
        {
            var (name, line) = (NameOf(candidates[first]), entries[candidates[first]].Target.Place.Span.Line);
            throw target.Place.Error(
                LanguageCodes.BadAssignment, Text.Invariant($"'{name}' is defined at line {line}, so it cannot be assigned."));
        }
    }

    /// <summary>The model in which each defined variable has its value in every reachable state.</summary>
    public Model KeepIn(Model model)
    {
        if (entries.Count == 0 || Context.ErrorCount > 0)
        {
            return model;
        }

        List<DefinedVariable> all = [.. entries.Select(pair => new DefinedVariable(pair.Key, WrittenOut(pair.Value, 0), pair.Value.Place))];
        var init = Init(model.Init, all);
        var upkeep = new Upkeep(all, model.Variables.Length, binder);
        return model with { Init = init, Commands = upkeep.Extend(model.Commands), Faults = model.Faults.AddRange(faults) };
    }

    private string NameOf(int variable) => binder.Variables[variable].Name;

    private int VariableOf(Node target, Scope scope)
    {
        binder.Hazards.Clear();
        Array.ForEach(target.Operands, index => binder.Integer(index, scope));
        var variable = binder.Target(target, scope).Candidates()[0];
        binder.Hazards.Refuse(binder.Hazards.Take(0), Condition.True);
        if (binder.Variables[variable].IsInput)
        {
            throw target.Place.Error(
                LanguageCodes.ConstrainedInput,
                $"'{target.Text}' is an input, which only the environment sets. To define it, declare it under 'observe'.");
        }

        return variable;
    }

    /// <summary>Replaces each defined variable by its value, which must be written out already.</summary>
    private Rewriter Inliner(Place place) => new(binder.Hazards.BoundsAt(place), Context, place)
    {
        Replacement = variable => entries.TryGetValue(variable, out var entry) ? entry.Value : null,
    };

    /// <param name="entry">The definition.</param>
    /// <param name="depth">The nesting of the definitions that wait for it.</param>
    private Expr WrittenOut(Entry entry, int depth)
    {
        if (entry.IsOpen)
        {
            throw entry.Place.Error(LanguageCodes.Circular, $"'{entry.Target.Text}' is defined in terms of itself.");
        }

        if (depth + entry.Depth > InputLimits.Nesting + 1)
        {
            throw InputLimits.TooDeep(entry.Place.Span);
        }

        if (!entry.IsWrittenOut)
        {
            // What it reads goes first, so that the stack holds one expression at a time.
            entry.IsOpen = true;
            var read = Columns.In(entry.Value).Where(Contains).Select(variable => entries[variable]).ToList();
            read.ForEach(other => WrittenOut(other, depth + entry.Depth));
            entry.Value = Inliner(entry.Place).Rewrite(entry.Value);
            (entry.IsOpen, entry.IsWrittenOut) = (false, true);
            entry.Depth += read.Select(other => other.Depth).DefaultIfEmpty().Max();
        }

        return entry.Value;
    }

    /// <summary>
    /// A model starts only in range, so a first value outside the type would silently drop its state. Such a state starts with the
    /// nearest value inside, and is a fault.
    /// </summary>
    private Condition Init(Condition written, List<DefinedVariable> all)
    {
        var init = Inliner(all[0].Place).Rewrite(written);
        var (types, facts) = (binder.Hazards.BoundsAt(all[0].Place), Parts.Conjuncts(init).ToHashSet());
        var (initially, parts) = (types.Assuming(init) ?? types, new List<Condition> { init });
        foreach (var (variable, value, place) in all)
        {
            var (rewriter, type) = (new Rewriter(initially, Context, place) { Facts = facts }, binder.Variables[variable].Type);
            var first = rewriter.Rewrite(value);
            if (type.IsBounded)
            {
                var (min, max) = (Expr.Number(type.Min), Expr.Number(type.Max));
                var (below, above) = (rewriter.Rewrite(Condition.Less(first, min)), rewriter.Rewrite(Condition.Less(max, first)));
                first = Expr.If(below, min, Expr.If(above, max, first));
                if ((below | above) != Condition.False)
                {
                    Context.Spend(init.Size, place);
                    faults.Add(Fault.StartsOutside(init & (below | above), place.Span, NameOf(variable)));
                }
            }

            parts.Add(Condition.Equal(Expr.Variable(variable), first));
        }

        return Condition.All(parts);
    }

    private sealed class Entry(Node target, Expr value, int depth)
    {
        public Node Target { get; } = target;

        public Place Place => Target.Place;

        public Expr Value { get; set; } = value;

        public int Depth { get; set; } = depth;

        public bool IsOpen { get; set; }

        public bool IsWrittenOut { get; set; }
    }
}
