namespace ZkMc.Language.Promela;

/// <summary>Loads a Promela model (docs/promela.md): for a spec, or alone with its own properties.</summary>
internal static class PromelaLoader
{
    /// <summary>What a model without a spec calls <c>ranges</c>.</summary>
    public const string AssertionsName = "assertions";

    /// <summary>The model of a spec.</summary>
    /// <param name="read">Gives the parsed model.</param>
    /// <param name="statement">The spec's, which never depends on the model.</param>
    /// <param name="isFair">Whether the spec has <c>fairness: weak</c>.</param>
    /// <param name="isPublic">Whether a name is one of the spec's constants.</param>
    /// <param name="context">Takes errors and warnings.</param>
    public static Model Load(
        Func<PromelaSource> read, Statement statement, bool isFair, Func<string, bool> isPublic, LoadContext context) =>
        DeepStack.Run(() =>
        {
            var source = read();
            var observations = statement.Observed.Select(variable => context.Try(() => ObservedNames.Bind(variable, source))).ToList();
            return context.ErrorCount > 0
                ? throw LoadContext.AlreadyReported()
                : Lower(source, observations!, statement, isFair, context) with { Constants = source.Constants(isPublic) };
        });

    /// <summary>A model with no spec. Its properties are its <c>ltl</c> blocks and its assertions.</summary>
    public static LoadResult LoadAlone(string path, LoadOptions options, LoadContext context) => DeepStack.Run(() =>
    {
        var source = ReadAlone(path, options, context);
        var (observations, properties) = LtlBlocks.Translate(source.Program, new Work(path));
        ImmutableArray<Variable> observed = [.. observations.Select(observation => observation.Variable)];
        var assertions = Property.Ranges(observed, new SourceSpan(path)) with
        {
            Name = AssertionsName,
            Text = "no assertion fails, and no index, divisor or channel is wrong",
            IsRanges = true,
        };
        var name = FileNames.Checked(FileNames.Stem(path), new SourceSpan(path));
        var statement = new Statement(name, path, observed, [.. properties, assertions], DeadlockMode.Stutter)
        {
            Scheme = options.Scheme ?? SchemeKind.Sealed,
        };
        return new LoadResult { Statement = statement, Model = Lower(source, observations, statement, isFair: false, context) };
    });

    public static PromelaSource ReadAlone(string path, LoadOptions options, LoadContext context) =>
        PromelaSource.Read(context.Read(path, "model", null), [], new ConstantOverrides(options, [], path, context), context);

    private static Model Lower(PromelaSource source, List<Observation> observations, Statement statement, bool isFair, LoadContext context)
    {
        var behaviour = Explorer.Explore(source.Program, new Work(source.File));
        Differences.Warn(source.Program, behaviour.Facts.Layout.Slots, isFair, context);
        if (behaviour.Cut is { } cut)
        {
            const string Cause = "This atomic sequence has too many ways through it to be one step";
            if (statement.Properties.FirstOrDefault(CountsSteps) is { } property)
            {
                throw cut.Error(PromelaCodes.LongAtomic, $"{Cause}, and '{property.Name}' could tell: it has X, or is an automaton.");
            }

            if (isFair)
            {
                const string Effect = "The other processes count as blocked meanwhile, so a counterexample may be unfair to one of them.";
                context.Warn(PromelaCodes.LongAtomic, cut.Span, $"{Cause}. {Effect}");
            }
        }

        return ModelWriter.Write(behaviour, observations, source.File, statement.Deadlock, isFair);
    }

    private static bool CountsSteps(Property property) =>
        property.Formula is null
        || property.Assumptions.Add(property.Formula).Any(formula => HasNext(formula, new(ReferenceEqualityComparer.Instance)));

    private static bool HasNext(Ltl? formula, HashSet<Ltl> seen) =>
        formula is not null && seen.Add(formula)
        && (formula.Kind == LtlKind.Next || HasNext(formula.Left, seen) || HasNext(formula.Right, seen));
}
