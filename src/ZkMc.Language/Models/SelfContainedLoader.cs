namespace ZkMc.Language;

/// <summary>Loads a <c>.gc</c> file that holds its own automaton, and perhaps a certificate, as the paper's prototype does.</summary>
internal sealed class SelfContainedLoader
{
    public const string PropertyName = "automaton";

    private readonly LoadContext context;
    private readonly Binder binder;
    private readonly Declarer declarer;
    private readonly List<string> states = [];
    private readonly Dictionary<string, int> stateNumbers = [];
    private readonly List<Edge> edges = [];

    /// <summary>Declares the names and binds the automaton's guards.</summary>
    private SelfContainedLoader(
        List<Declaration> declarations, IEnumerable<string> observed, ConstantOverrides overrides, LoadContext context)
    {
        var scope = new Scope(null);
        this.context = context;
        binder = new Binder(context, new VariableTable());
        var reliance = binder.Reliance = new TypeReliance(binder.Variables);
        binder.Variables.Observe(observed);
        declarer = new Declarer(binder, scope, overrides);
        declarer.Declare(declarations);
        declarer.BindValues(constants: true);
        (binder.ImplicitScope, binder.OffTypeCheck) = (scope, OffTypeCheck.Equalities);
        foreach (var (declaration, inner) in declarer.Entries)
        {
            if (declaration is EdgeDeclaration edge)
            {
                context.Spend(8, edge.Place);
                context.Try(() => AddEdge(edge, inner, reliance));
            }
        }

        (binder.Reliance, binder.OffTypeCheck) = (null, OffTypeCheck.None);
    }

    public static LoadResult Load(string path, LoadOptions options, LoadContext context, bool withModel)
    {
        var declarations = ModelParser.Parse(context.Read(path, "model", null), context);
        ModelParser.RequireEntries(declarations, path, LanguageCodes.NotASpec, context);
        var overrides = new ConstantOverrides(options, [], path, context);

        // The observed variables are numbered first, and only binding the guards tells which they are.
        var survey = new SelfContainedLoader(declarations, [], overrides, context);
        if (survey.states.Count == 0)
        {
            throw context.ErrorCount > 0 ? LoadContext.AlreadyReported() : new InputException(
                LanguageCodes.NotASpec,
                new SourceSpan(path),
                $"This model has no 'trans' line, so it has no property. Give its spec, such as '{FileNames.Stem(path)}.zkmc.yaml'.");
        }

        if (options.Scheme == SchemeKind.Sealed)
        {
            throw new InputException(
                LanguageCodes.NotForSealed,
                survey.edges.FirstOrDefault()?.At ?? new SourceSpan(path),
                "The sealed scheme takes no self-contained model, whose runs may stop, since a machine never does. "
                + $"State the property in a spec, such as '{FileNames.Stem(path)}.zkmc.yaml'.");
        }

        var observed = survey.binder.Mentions.ConvertAll(index => survey.binder.Variables[index].Name).Distinct();
        context.RenewAllowance();
        var loader = new SelfContainedLoader(declarations, observed, overrides, context);
        overrides.ReportUnused(withModel);
        var result = new LoadResult { Statement = loader.Statement(path, options) };
        return withModel ? loader.WithModel(result, path) : result;
    }

    private void AddEdge(EdgeDeclaration edge, Scope scope, TypeReliance reliance)
    {
        var (from, to) = (Number(edge.From.Text), Number(edge.To.Text));
        reliance.Start(edge.Guard);
        var guard = binder.TotalTruth(edge.Guard, scope);
        edges.Add(new Edge(from, to, guard, edge.IsFair, edge.Place.Span) { Doubt = reliance.Doubt() });
    }

    private int Number(string state)
    {
        if (stateNumbers.TryAdd(state, states.Count))
        {
            states.Add(state);
        }

        return stateNumbers[state];
    }

    private Statement Statement(string path, LoadOptions options)
    {
        var automaton = new Automaton([.. states], InitialStates(), [.. edges]);
        var at = edges.Count > 0 ? edges[0].At : null;
        const string Claim = "no run of the system is accepted by the automaton of the 'trans' lines";
        var property = new Property(PropertyName, at, Claim, automaton, null, [], CountsPrefixes: false);
        var name = FileNames.Checked(FileNames.Stem(path), new SourceSpan(path));
        return new Statement(name, path, binder.Variables.Observed(), [property], DeadlockMode.Ignore)
        {
            Scheme = options.Scheme ?? SchemeKind.Symbolic,
            Constants = [.. declarer.OwnConstants().Select(constant => constant.Value)],
            IsSelfContained = true,
        };
    }

    private ImmutableArray<int> InitialStates()
    {
        var isInitial = new bool[states.Count];
        foreach (var entry in declarer.Entries)
        {
            foreach (var state in (entry.Declaration as InitialStatesDeclaration)?.States ?? [])
            {
                if (stateNumbers.TryGetValue(state.Text, out var number))
                {
                    isInitial[number] = true;
                    continue;
                }

                // With no edge from its initial state the automaton would accept nothing, and the property would hold for any model.
                var message = $"No 'trans' line names the state '{state.Text}'.{Spelling.Suggest(state.Text, states)}";
                context.Error(LanguageCodes.UnknownState, state.Place.Span, message);
            }
        }

        var namesNone = !isInitial.Contains(true);
        return [.. Enumerable.Range(0, states.Count).Where(q => namesNone || isInitial[q])];
    }

    private LoadResult WithModel(LoadResult result, string path)
    {
        var modelBinder = new ModelBinder(binder, declarer);
        var model = modelBinder.Bind(path, DeadlockMode.Ignore);
        for (var v = 0; v < model.ObservedCount && context.ErrorCount == 0; v++)
        {
            modelBinder.RequireUse(model.Variables[v].Name, [v], Severity.Warning);
        }

        // The model must not depend on its certificate, so a rank declares no variable.
        binder.ImplicitScope = null;
        var certificates = new Dictionary<string, WrittenCertificate>();
        if (declarer.Entries.Find(entry => entry.Declaration is RankHeader) is { } first)
        {
            var ranks = new RankBinder(binder, result.Statement.Properties[0].Automaton);
            certificates[PropertyName] = ranks.Bind(declarer.Entries, first.Declaration.Place.Span);
        }

        return result with { Model = model, Certificates = certificates };
    }
}
