namespace ZkMc.Language;

/// <summary>Turns written commands into the model's: one for each choice of the elements that variable indices may write.</summary>
internal sealed class CommandBinder(Binder binder, DefinedVariables defined, bool isDeterministic)
{
    /// <summary>Each command gains this many assignments, which count towards the load's allowance.</summary>
    private readonly int inputCount = binder.Variables.Observed().Count(variable => variable.IsInput);

    private readonly Dictionary<FairGroup, ImmutableArray<int>> groupNumbers = [];

    public List<Command> Commands { get; } = [];

    public List<Fault> Faults { get; } = [];

    /// <summary>The variables that some command may write.</summary>
    public HashSet<int> Assigned { get; } = [];

    private LoadContext Context => binder.Context;

    private HazardList Hazards => binder.Hazards;

    /// <summary>Returns whether the command was free of errors.</summary>
    public bool Add(CommandDeclaration declaration, Scope scope, FairGroup? group)
    {
        Hazards.Clear();
        var guard = Context.Try(() => binder.Truth(declaration.Guard, scope));
        var inGuard = Hazards.Take(0);
        var writes = new List<Write>();
        var isSound = guard is not null;
        foreach (var effect in declaration.Effects)
        {
            isSound &= Context.Try(() => Unroll(effect, scope, writes));
        }

        return isSound && Context.Try(() =>
        {
            NoteCollisions(writes);
            var safe = guard! & Avoid(inGuard, Condition.True) & Avoid(Hazards.Take(0), guard!);
            Expand(declaration, safe, writes, Numbers(group), scope.Rounds);
        });
    }

    /// <summary>Of a group and those around it. A group gets its number from its first command, so none is empty.</summary>
    private ImmutableArray<int> Numbers(FairGroup? group)
    {
        if (group is null)
        {
            return [];
        }

        if (isDeterministic)
        {
            throw group.Place.Error(
                LanguageCodes.ForbiddenChoice,
                "A 'fair' group lets the system choose among commands, and the spec has 'deterministic: true'. Remove one of the two.");
        }

        if (!groupNumbers.TryGetValue(group, out var numbers))
        {
            var outer = Numbers(group.Outer);
            groupNumbers[group] = numbers = groupNumbers.Count < InputLimits.FairGroups
                ? outer.Add(groupNumbers.Count)
                : throw InputLimits.Exceeded(group.Place.Span, "There are too many 'fair' groups", InputLimits.FairGroups, "group");
        }

        return numbers;
    }

    private void Unroll(EffectSyntax effect, Scope scope, List<Write> writes)
    {
        if (effect is not LoopSyntax loop)
        {
            writes.Add(Bind((AssignmentSyntax)effect, scope));
            return;
        }

        foreach (var round in binder.Rounds(loop.Name, loop.Low, loop.High, scope))
        {
            loop.Body.ForEach(inner => Unroll(inner, round, writes));
        }
    }

    private Write Bind(AssignmentSyntax syntax, Scope scope)
    {
        var target = binder.Target(syntax.Target, scope);
        if (binder.Variables[target.Array.Indices[0]].IsInput)
        {
            throw syntax.Target.Place.Error(
                LanguageCodes.ConstrainedInput,
                $"'{syntax.Target.Text}' is an input, which only the environment sets. To assign it, declare it under 'observe'.");
        }

        var (type, candidates) = (target.Array.Type, target.Candidates());
        defined.RefuseAssignment(syntax.Target, candidates);
        Assigned.UnionWith(candidates);
        Context.Spend(candidates.Count - 1, syntax.Target.Place);
        var assigned = syntax.Value is null ? null : binder.Root(syntax.Value, scope);
        if (type.Kind == TypeKind.Bool && (syntax.Low is not null || assigned is { Truth: null }))
        {
            throw (syntax.Value ?? syntax.Low)!.Place.Error(
                LanguageCodes.WrongType, $"'{syntax.Target.Text}' is a bool, which takes true, false, any or a condition.");
        }

        if (syntax.Value is not null)
        {
            var value = binder.AsNumber(assigned!, syntax.Value);
            binder.WarnOfForeignValue(syntax.Target, syntax.Value, scope);
            return new Write(syntax.Target, target, value, value);
        }

        var (low, high) = syntax.Low is not null ? (binder.Number(syntax.Low, scope), binder.Number(syntax.High!, scope))
            : type.IsBounded ? (Expr.Number(type.Min), Expr.Number(type.Max))
            : default;
        if (isDeterministic && (low is null || low != high))
        {
            throw syntax.Target.Place.Error(
                LanguageCodes.ForbiddenChoice,
                $"This 'any' lets the system choose '{syntax.Target.Text}', and the spec has 'deterministic: true'. "
                + "Assign one value, or read it from a variable under 'inputs'.");
        }

        return new Write(syntax.Target, target, low, high, IsAny: true);
    }

    private void NoteCollisions(List<Write> writes)
    {
        var byArray = new Dictionary<string, List<Selection>>();
        foreach (var (node, target, _, _, _) in writes)
        {
            byArray.TryAdd(node.Text, []);
            Context.Spend(byArray[node.Text].Count / 8, node.Place);
            foreach (var earlier in byArray[node.Text])
            {
                if (!earlier.Overlaps(target))
                {
                    continue;
                }

                Context.Spend(earlier.Weight + target.Weight, node.Place);
                var same = earlier.Meets(target);
                if (earlier.IsFixed && target.IsFixed && same == Condition.True)
                {
                    var what = node.Kind == NodeKind.Name ? $"'{node.Text}'" : $"This element of '{node.Text}'";
                    throw node.Place.Error(
                        LanguageCodes.BadAssignment, $"{what} is assigned twice. The assignments of a command are simultaneous.");
                }

                Hazards.Add(same, node.Place, $"one element of '{node.Text}' is assigned twice", isStatic: false);
            }

            byArray[node.Text].Add(target);
        }
    }

    /// <summary>Records the faults of a part of a command, and gives the condition that none of them arises.</summary>
    private Condition Avoid(Hazard[] hazards, Condition evaluated)
    {
        if (hazards.Length == 0)
        {
            return Condition.True;
        }

        var possible = Hazards.Possible(hazards, evaluated).DistinctBy(hazard => hazard.When).ToList();
        Faults.AddRange(possible.Select(hazard => new Fault(evaluated & hazard.When, hazard.Place.Span, hazard.Problem)));
        return Condition.All(possible.Select(hazard => !hazard.When));
    }

    private void Expand(
        CommandDeclaration declaration, Condition guard, List<Write> writes, ImmutableArray<int> groups, ImmutableArray<LoopRound> rounds)
    {
        var at = declaration.Place.Span;
        var before = Commands.Count;
        var choices = new IndexChoices(writes.ConvertAll(write => write.Target));
        var size = guard.Size + writes.Sum(write => write.Size);
        for (var more = guard != Condition.False; more; more = choices.MoveNext())
        {
            Context.Spend(size + inputCount, declaration.Place);
            var assignments = new Assignment[writes.Count];
            var written = new HashSet<int>();
            for (var w = 0; w < writes.Count; w++)
            {
                if (choices.Variable(w) is { } variable && written.Add(variable))
                {
                    assignments[w] = new Assignment(variable, writes[w].Low, writes[w].High);
                }
            }

            // The other choices are out of bounds or collide, which the guard already rules out.
            if (written.Count == writes.Count)
            {
                Append(new Command(declaration.Label, at, guard & choices.Condition(), [.. assignments])
                {
                    Groups = groups,
                    Rounds = rounds,
                    Picked = [.. assignments.Where((_, w) => writes[w].IsAny).Select(any => any.Variable)],
                });
            }
        }

        // A command that can never fire stays, so that it can be reported as such.
        if (Commands.Count == before)
        {
            Context.Spend(inputCount, declaration.Place);
            Append(new Command(declaration.Label, at, Condition.False, []) { Groups = groups, Rounds = rounds });
        }
    }

    private void Append(Command command) => Commands.Add(Commands.Count < InputLimits.Commands
        ? command
        : throw InputLimits.Exceeded(
            command.At, "Loops and variable indices expand to too many commands", InputLimits.Commands, "command"));

    private sealed record Write(Node Node, Selection Target, Expr? Low, Expr? High, bool IsAny = false)
    {
        public long Size => 1L + (Low?.Size ?? 0) + (High?.Size ?? 0) + Target.Axes.Sum(axis => (long)axis.Index.Size);
    }
}
