namespace ZkMc.Language;

/// <summary>Builds a model from the <c>init</c> lines and commands of a file whose names are declared.</summary>
internal sealed class ModelBinder(Binder binder, Declarer declarer, bool isDeterministic = false)
{
    private readonly CommandBinder commands = new(binder, isDeterministic);
    private readonly List<(Condition Truth, Hazard[] Hazards)> initLines = [];
    private readonly HashSet<int> initialised = [];
    private SourceSpan? initAt;

    public Model Bind(string file, DeadlockMode deadlock)
    {
        // An error in a loop would come again in each round.
        var failed = new HashSet<Declaration>(ReferenceEqualityComparer.Instance);
        foreach (var (declaration, scope, group) in declarer.Entries)
        {
            binder.Mentions.Clear();
            var isSound = failed.Contains(declaration) || declaration switch
            {
                InitDeclaration init => binder.Context.Try(() => AddInit(init, scope)),
                CommandDeclaration command => commands.Add(command, scope, group),
                _ => true,
            };
            if (!isSound)
            {
                failed.Add(declaration);
            }
        }

        declarer.BindValues(constants: false);
        var (variables, observed) = (binder.Variables.All(), binder.Variables.ObservedCount);
        var model = new Model(file, variables, observed, Init(), [.. commands.Commands], [.. commands.Faults], deadlock);
        return Inputs.Assign(model) with { InitAt = initAt };
    }

    /// <summary>Reports an observed variable that the model neither assigns nor mentions in <c>init</c>.</summary>
    /// <param name="name">The variable or the array.</param>
    /// <param name="indices">Its elements. If only some are unused, that is a warning.</param>
    /// <param name="severity">What it is if all are unused.</param>
    public void RequireUse(string name, int[] indices, Severity severity)
    {
        var unused = Array.FindAll(indices, index => !initialised.Contains(index) && !commands.Assigned.Contains(index));
        if (unused.Length > 0)
        {
            var (first, isWhole) = (binder.Variables[unused[0]], unused.Length == indices.Length);
            var message = $"'{(isWhole ? name : first.Name)}' is observed, but the model neither assigns it "
                + "nor mentions it in 'init'. Check its spelling.";
            binder.Context.Report(new Diagnostic(LanguageCodes.UnusedObserved, isWhole ? severity : Severity.Warning, first.At, message));
        }
    }

    private void AddInit(InitDeclaration init, Scope scope)
    {
        initAt ??= init.Place.Span;
        binder.Hazards.Clear();
        var truth = binder.Truth(init.Condition, scope);
        if (binder.Mentions.FindIndex(v => binder.Variables[v].IsInput) is >= 0 and var first)
        {
            var input = binder.Mentions[first];
            throw (FindMention(init.Condition, input, scope) ?? init.Condition).Place.Error(
                LanguageCodes.ConstrainedInput,
                $"'init' cannot depend on the input '{binder.Variables[input].Name}', which starts at any value of its type.");
        }

        initLines.Add((truth, binder.Hazards.Take(0)));
        initialised.UnionWith(binder.Mentions);
    }

    /// <summary>The first name that stands for the variable, for its array, or for a definition that reads it.</summary>
    private static Node? FindMention(Node node, int variable, Scope scope)
    {
        var mentioned = (node.Kind is NodeKind.Name or NodeKind.Element ? scope.Find(node.Text) : null) switch
        {
            VariableSymbol symbol => symbol.Indices,
            DefinedSymbol { Meaning: { } meaning } => meaning.Mentions,
            _ => [],
        };
        return mentioned.Contains(variable)
            ? node
            : node.Operands.Select(operand => FindMention(operand, variable, scope)).FirstOrDefault(found => found is not null);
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
