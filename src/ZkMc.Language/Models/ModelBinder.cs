namespace ZkMc.Language;

/// <summary>Builds a model from the <c>init</c> lines and commands of a file whose names are declared.</summary>
internal sealed class ModelBinder(Binder binder, Declarer declarer, bool isDeterministic = false)
{
    private readonly DefinedVariables defined = new(binder);
    private readonly List<(Condition Truth, Hazard[] Hazards)> initLines = [];
    private readonly HashSet<int> initialised = [];
    private SourceSpan? initAt;

    private CommandBinder Commands => field ??= new(binder, defined, isDeterministic);

    public Model Bind(string file, DeadlockMode deadlock)
    {
        // An error in a loop would come again in each round.
        var failed = new HashSet<Declaration>(ReferenceEqualityComparer.Instance);
        foreach (var (declaration, scope, group) in declarer.Entries.OrderBy(entry => entry.Declaration is not ObservedDefinition))
        {
            binder.Mentions.Clear();
            var isSound = failed.Contains(declaration) || declaration switch
            {
                ObservedDefinition definition => binder.Context.Try(() => defined.Add(definition, scope)),
                InitDeclaration init => binder.Context.Try(() => AddInit(init, scope)),
                CommandDeclaration command => Commands.Add(command, scope, group),
                _ => true,
            };
            if (!isSound)
            {
                failed.Add(declaration);
            }
        }

        declarer.BindValues(constants: false);
        var (variables, observed) = (binder.Variables.All(), binder.Variables.ObservedCount);
        var model = new Model(file, variables, observed, Init(), [.. Commands.Commands], [.. Commands.Faults], deadlock);
        return Inputs.Assign(defined.KeepIn(model)) with { InitAt = initAt };
    }

    /// <summary>Reports an observed variable that the model neither assigns nor mentions in <c>init</c>.</summary>
    /// <param name="name">The variable or the array.</param>
    /// <param name="indices">Its elements. If only some are unused, that is a warning.</param>
    /// <param name="severity">What it is if all are unused.</param>
    public void RequireUse(string name, int[] indices, Severity severity)
    {
        var unused = Array.FindAll(indices, v => !(initialised.Contains(v) || Commands.Assigned.Contains(v) || defined.Contains(v)));
        if (unused.Length > 0)
        {
            var (first, isWhole) = (binder.Variables[unused[0]], unused.Length == indices.Length);
            var message = $"'{(isWhole ? name : first.Name)}' is observed, but the model neither assigns it "
                + "nor mentions it in 'init'. Check its spelling, or 'define' it from other variables.";
            binder.Context.Report(new Diagnostic(LanguageCodes.UnusedObserved, isWhole ? severity : Severity.Warning, first.At, message));
        }
    }

    private void AddInit(InitDeclaration init, Scope scope)
    {
        initAt ??= init.Place.Span;
        binder.Hazards.Clear();
        var truth = binder.Truth(init.Condition, scope);
        binder.RefuseInputs(init.Condition, scope, "'init'", "which starts at any value of its type");
        initLines.Add((truth, binder.Hazards.Take(0)));
        initialised.UnionWith(binder.Mentions);
    }

    /// <summary>A line must have a meaning wherever the lines that always have one hold.</summary>
    private Condition Init()
    {
        var (all, total) = (new List<Condition>(), new List<Condition>());
        foreach (var (truth, hazards) in initLines)
        {
            all.Add(truth);
            if (hazards.Length == 0)
            {
                total.Add(truth);
            }
        }

        var given = Condition.All(total);
        foreach (var (_, hazards) in initLines)
        {
            binder.Context.Try(() => binder.Hazards.Refuse(hazards, given));
        }

        return Condition.All(all);
    }
}
