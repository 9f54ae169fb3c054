using ZkMc.Language.Promela;

namespace ZkMc.Language;

/// <summary>Loads a spec, and for the vendor the model and certificates that it names.</summary>
internal sealed class SpecLoader
{
    private static readonly string[] Keys =
    [
        "name", "model", "constants", "observe", "inputs", "define", "assume", "properties", "possible", "runs", "deadlock",
        "fairness", "deterministic", "scheme", "setup", "shape",
    ];

    private readonly string path;
    private readonly LoadContext context;
    private readonly SpecSection spec;
    private readonly SpecNames names;

    private SpecLoader(string path, LoadContext context)
    {
        (this.path, this.context) = (path, context);
        var root = YamlReader.Read(context.Read(path, "spec", null, InputLimits.SpecBytes), context);
        if (context.ErrorCount > 0)
        {
            throw LoadContext.AlreadyReported();
        }

        spec = new SpecSection(root, "a spec", context, Keys);
        if ((spec["observe"] ?? spec["inputs"]) is null && ((spec["properties"] ?? spec["possible"]) is null || context.ErrorCount > 0))
        {
            throw context.ErrorCount > 0
                ? LoadContext.AlreadyReported()
                : new InputException(LanguageCodes.BadValue, new SourceSpan(path), "The spec has neither 'observe' nor 'properties'.");
        }

        names = new SpecNames(spec, context);
    }

    private Binder Binder => names.Binder;

    public static LoadResult Load(string path, LoadOptions options, LoadContext context, bool withModel) =>
        new SpecLoader(path, context).Load(options, withModel);

    private LoadResult Load(LoadOptions options, bool withModel)
    {
        var deadlock = (DeadlockMode)spec.Choice("deadlock", "stutter", "ignore");
        var isDeterministic = spec.Choice("deterministic", "false", "true") == 1;
        var isFair = IsFair(isDeterministic);
        var scheme = Scheme(options, deadlock, isDeterministic ? "deterministic: true" : isFair ? "fairness: weak" : null);
        var reader = new PropertyReader(names, deadlock, path, context);
        reader.ReadAssumptions(spec["assume"]);
        var properties = reader.ReadProperties(spec, scheme);
        LogLoader.List(spec, path, context);
        var hasLogs = context.Logs.Count + options.Runs.Count > 0;
        if (properties.TrueForAll(entry => entry.Property.IsRanges || entry.Property.IsAssumptions) && !hasLogs && context.ErrorCount == 0)
        {
            var rest = properties.Count == 1 ? "'ranges' is" : "'assumptions' and 'ranges' are";
            context.Warn(LanguageCodes.NoProperties, new SourceSpan(path), $"The spec states no property, so only {rest} checked.");
        }

        var statement = Statement(properties, deadlock, scheme) with
        {
            IsDeterministic = isDeterministic,
            Assumptions = [.. reader.Assumptions],
        };
        var result = new LoadResult { Statement = statement };
        var model = spec.Text("model", "a file's name");
        var overrides = new ConstantOverrides(options, names.Constants, path, context);
        if (withModel)
        {
            return WithModel(result, model, properties, overrides, isFair);
        }

        overrides.ReportUnused(hasModel: false);
        return result;
    }

    private bool IsFair(bool isDeterministic)
    {
        var value = spec["fairness"];
        if (value is not (null or YamlScalar { Value: "none" or "weak" }))
        {
            context.Error(LanguageCodes.BadValue, value.Span, "'fairness' is 'none' or 'weak'. A formula goes under 'assume'.");
        }
        else if (value is YamlScalar { Value: "weak" } && isDeterministic)
        {
            const string Message = "A deterministic system has no choice to be fair about. Remove 'fairness' or 'deterministic'.";
            context.Error(LanguageCodes.ForbiddenChoice, value.Span, Message);
        }

        return value is YamlScalar { Value: "weak" };
    }

    /// <summary>
    /// An empty <c>possible</c> or <c>runs</c> counts too, so that removing its last entry does not publish the certificates.
    /// A log beside the spec does not: the commitment was made without it.
    /// </summary>
    private SchemeKind Scheme(LoadOptions options, DeadlockMode deadlock, string? sealedSetting)
    {
        var written = (SchemeKind)spec.Choice("scheme", [.. SchemeNames.All]);
        var sealedKey = Array.Find(["possible", "runs"], key => spec[key] is not null) ?? sealedSetting;
        var isImplied = options.Scheme is null && spec["scheme"] is null && sealedKey is not null;
        var scheme = isImplied ? SchemeKind.Sealed : options.Scheme ?? written;
        if (scheme == SchemeKind.Sealed && deadlock == DeadlockMode.Ignore)
        {
            var why = isImplied ? $", which '{sealedKey}' selects," : "";
            context.Error(
                LanguageCodes.NotForSealed,
                spec["deadlock"]!.Span,
                $"The sealed scheme{why} takes no 'deadlock: ignore', since a machine never stops. "
                + "Remove it, and rule out the runs that get stuck under 'assume'.");
        }

        return scheme;
    }

    private Statement Statement(List<SpecProperty> properties, DeadlockMode deadlock, SchemeKind scheme)
    {
        var given = spec.Text("name", "a name");
        var name = context.Try(() => FileNames.Checked(given?.Value ?? FileNames.Stem(path), given?.Span ?? new SourceSpan(path)));
        return new Statement(name ?? "", path, Binder.Variables.Observed(), [.. properties.ConvertAll(entry => entry.Property)], deadlock)
        {
            Scheme = scheme,
            SetupFile = spec.Text("setup", "a file's name") is { } setup ? FileNames.Beside(path, setup.Value) : null,
            Constants = [.. names.Numbers.Select(constant => constant.Value)],
            Shape = new ShapeReader(spec, scheme, names, context).Read(),
        };
    }

    private LoadResult WithModel(
        LoadResult result, YamlScalar? file, List<SpecProperty> properties, ConstantOverrides overrides, bool isFair)
    {
        var source = context.Read(
            FileNames.Beside(path, file?.Value ?? FileNames.Stem(path) + ".gc"), "model", file?.Span ?? new SourceSpan(path));
        var (scope, isPromela) = (new Scope(names.Scope), PromelaSource.IsNameOfOne(source.Path));
        if (isFair && !isPromela)
        {
            const string Message = "'fairness' is for the processes of a Promela model. In this one, put 'fair { }' around commands.";
            context.Error(LanguageCodes.BadValue, spec["fairness"]!.Span, Message);
        }

        Binder.OffTypeCheck = OffTypeCheck.None;
        var model = isPromela ? Promela(source, result.Statement, scope, overrides, isFair) : Commands(source, result, scope, overrides);
        var files = new RankFiles(Binder, scope, model, result.Statement);
        return result with
        {
            Model = model,
            Certificates = files.Read(properties, areHints: false),
            Hints = files.Read(properties, areHints: true),
        };
    }

    /// <summary>The scope gains the hidden variables, for certificates.</summary>
    private Model Promela(SourceText source, Statement statement, Scope scope, ConstantOverrides overrides, bool isFair)
    {
        var model = PromelaLoader.Load(
            () => PromelaSource.Read(source, names.Numbers, overrides, context), statement, isFair, overrides.IsPublic, context);
        foreach (var variable in model.Variables.Skip(model.ObservedCount))
        {
            var name = new Node(NodeKind.Name, variable.Identifier, new Place(Fragment.At("", variable.At!), 0, 0));
            scope.Set(name.Text, Binder.Variables.Declare(name, variable.Type, []));
        }

        return model;
    }

    private Model Commands(SourceText source, LoadResult result, Scope scope, ConstantOverrides overrides)
    {
        var declarer = new Declarer(Binder, scope, overrides) { MayDefineObserved = true };
        Binder.UnknownNameAdvice = " Declare a variable with 'type' or under 'observe', and a constant with 'const'.";
        var declarations = ModelParser.Parse(source, context, names.Scope);
        if (names.Outputs.Count > 0)
        {
            ModelParser.RequireEntries(declarations, source.Path, LanguageCodes.UnusedObserved, context);
        }

        declarer.Declare(declarations);
        declarer.BindValues(constants: true);
        var modelBinder = new ModelBinder(Binder, declarer, result.Statement.IsDeterministic);
        var model = modelBinder.Bind(source.Path, result.Statement.Deadlock) with { Constants = declarer.OwnConstants() };
        if (declarer.Entries.Find(entry => entry.Declaration is ProofDeclaration) is { Declaration.Place: var stray })
        {
            context.Warn(
                LanguageCodes.Misplaced, stray.Span, "With a spec, the model's 'trans', 'automaton_init' and 'rank' lines are ignored.");
        }

        // A line with an error may be the very one that these checks would miss.
        if (context.ErrorCount == 0)
        {
            overrides.ReportUnused(hasModel: true);
            names.Outputs.ForEach(name => modelBinder.RequireUse(name, ((VariableSymbol)names.Scope.Find(name)!).Indices, Severity.Error));
        }

        return model;
    }
}
